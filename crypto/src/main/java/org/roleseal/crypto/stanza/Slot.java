package org.roleseal.crypto.stanza;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.naming.Ids;

/**
 * Which version of which file in a space. It holds no name, so that a rename rewrites no header.
 */
public record Slot(String spaceId, String entryId, long version) {
  Bytes encode() {
    Encoder out = new Encoder();
    Ids.write(out, spaceId);
    Ids.write(out, entryId);
    return out.number(version).finish();
  }

  static Slot read(Decoder in) {
    return new Slot(Ids.read(in), Ids.read(in), in.number());
  }
}

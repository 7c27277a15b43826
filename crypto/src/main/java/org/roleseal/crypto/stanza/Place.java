package org.roleseal.crypto.stanza;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.signing.VerifyingKey;

/** Where a stored header belongs. */
public sealed interface Place {
  /** A name among its owner's files, as the MAC of a {@link FileIdentity}. */
  record OwnName(Bytes mac) implements Place {}

  /**
   * A version in a space.
   *
   * @param signature the editor key's, over the slot, the payload, the authorship and the head
   */
  record InSpace(Slot slot, Authorship authorship, Bytes signature) implements Place {}

  /** One of a space's two keys, which the authority seals like a small file. */
  record KeyOf(String spaceId, boolean editorKey) implements Place {}

  static Place read(Decoder in) {
    long kind = in.number();
    if (kind == 0) {
      return new OwnName(in.fixed(Label.HASH_LENGTH));
    } else if (kind == 1) {
      return new InSpace(
          Slot.read(in), Authorship.read(in), in.fixed(VerifyingKey.SIGNATURE_LENGTH));
    } else if (kind == 2) {
      return new KeyOf(Ids.read(in), in.flag());
    }
    throw in.damaged("it names a kind of place that this program does not know");
  }

  static void write(Encoder out, Place place) {
    switch (place) {
      case OwnName(Bytes mac) -> out.number(0).fixed(mac);
      case InSpace(Slot slot, Authorship authorship, Bytes signature) ->
          out.number(1).fixed(slot.encode()).fixed(authorship.encode()).fixed(signature);
      case KeyOf(String spaceId, boolean editorKey) -> {
        Ids.write(out.number(2), spaceId);
        out.flag(editorKey);
      }
    }
  }
}

package org.roleseal.crypto.stanza;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.PayloadDigest;

/**
 * What ties the header of a stored file to its name and its content.
 *
 * @param payloadDigest the root of the sealed payload's {@link PayloadDigest}
 */
public record Binding(Bytes nameMac, Bytes payloadDigest) {
  /** The kind of place that is bound. Other numbers are kept for files that have no one owner. */
  private static final int AMONG_OWN_FILES = 0;

  public static Binding of(FileKey fileKey, FileIdentity identity, Bytes payloadDigest) {
    return new Binding(identity.mac(fileKey), payloadDigest);
  }

  public boolean names(FileKey fileKey, FileIdentity identity) {
    return nameMac.equals(identity.mac(fileKey));
  }

  static Binding read(Decoder in, int format) {
    if (format > 1 && in.number() != AMONG_OWN_FILES) {
      throw in.damaged("it names a kind of place that this program does not know");
    }
    return new Binding(in.fixed(Label.HASH_LENGTH), in.fixed(Label.HASH_LENGTH));
  }

  static void write(Encoder out, Binding binding) {
    out.number(AMONG_OWN_FILES).fixed(binding.nameMac).fixed(binding.payloadDigest);
  }
}

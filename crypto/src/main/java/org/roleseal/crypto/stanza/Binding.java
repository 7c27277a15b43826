package org.roleseal.crypto.stanza;

import java.util.Optional;
import java.util.function.Function;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.VerifyingKey;

/**
 * What ties the header of a stored file to its place and its content.
 *
 * @param payloadDigest the root of the sealed payload's {@link
 *     org.roleseal.crypto.envelope.PayloadDigest}
 */
public record Binding(Place place, Bytes payloadDigest) {
  /** For one of its owner's files. */
  public static Binding of(FileKey fileKey, FileIdentity identity, Bytes payloadDigest) {
    return new Binding(new Place.OwnName(identity.mac(fileKey)), payloadDigest);
  }

  /**
   * For a version in a space. The head is signed too, so a reader cannot move it to a new header.
   */
  public static Function<Head, Binding> inSpace(
      SigningKey editorKey, Slot slot, Authorship authorship, Bytes payloadDigest) {
    return head -> {
      Bytes signature =
          editorKey.sign(Label.SPACE_VERSION, signed(slot, authorship, payloadDigest, head));
      return new Binding(new Place.InSpace(slot, authorship, signature), payloadDigest);
    };
  }

  /** False for a header in a space, which is bound to no name. */
  public boolean names(FileKey fileKey, FileIdentity identity) {
    return place instanceof Place.OwnName(Bytes mac) && mac.equals(identity.mac(fileKey));
  }

  /** The space that the header claims to belong to, as a version or as one of its keys. */
  public Optional<String> spaceId() {
    return switch (place) {
      case Place.OwnName _ -> Optional.empty();
      case Place.InSpace version -> Optional.of(version.slot().spaceId());
      case Place.KeyOf key -> Optional.of(key.spaceId());
    };
  }

  /** The version's first writer, if an editor signed this place under this head. */
  DeviceCertificate checkPlace(
      OrganisationId origin, Head head, Slot wanted, VerifyingKey editorKey) {
    if (!(place instanceof Place.InSpace(Slot slot, Authorship authorship, Bytes signature))
        || !slot.equals(wanted)) {
      throw new DamagedException(
          "The file's header is damaged or forged: it was written for another file or version.");
    }
    editorKey.verify(signature, Label.SPACE_VERSION, signed(slot, authorship, payloadDigest, head));
    return authorship.verify(origin, slot, payloadDigest);
  }

  private static Bytes[] signed(Slot slot, Authorship authorship, Bytes payloadDigest, Head head) {
    return new Bytes[] {slot.encode(), payloadDigest, authorship.encode(), head.hash()};
  }

  static Binding read(Decoder in, int format) {
    Place place = format == 1 ? new Place.OwnName(in.fixed(Label.HASH_LENGTH)) : Place.read(in);
    return new Binding(place, in.fixed(Label.HASH_LENGTH));
  }

  static void write(Encoder out, Binding binding) {
    Place.write(out, binding.place);
    out.fixed(binding.payloadDigest);
  }
}

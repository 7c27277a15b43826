package org.roleseal.crypto.stanza;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.VerifyingKey;

/** A device's word that it wrote a version in a space. A later header of that version keeps it. */
public record Authorship(Bytes certificate, Instant written, Bytes signature) {
  public static Authorship of(Author author, Slot slot, Bytes payloadDigest, Instant written) {
    Bytes signature =
        author.key().sign(Label.AUTHORSHIP, slot.encode(), payloadDigest, time(written));
    return new Authorship(author.certificate(), written.truncatedTo(ChronoUnit.SECONDS), signature);
  }

  DeviceCertificate verify(OrganisationId origin, Slot slot, Bytes payloadDigest) {
    DeviceCertificate author = DeviceCertificate.verify(certificate, origin);
    author.key().verify(signature, Label.AUTHORSHIP, slot.encode(), payloadDigest, time(written));
    return author;
  }

  Bytes encode() {
    return new Encoder().bytes(certificate).time(written).fixed(signature).finish();
  }

  static Authorship read(Decoder in) {
    return new Authorship(in.bytes(), in.time(), in.fixed(VerifyingKey.SIGNATURE_LENGTH));
  }

  private static Bytes time(Instant written) {
    return new Encoder().time(written).finish();
  }
}

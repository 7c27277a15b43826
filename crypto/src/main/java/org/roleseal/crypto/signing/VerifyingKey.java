package org.roleseal.crypto.signing;

import java.util.Optional;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.support.Memo;

/** The public half of a {@link SigningKey}. */
public record VerifyingKey(Bytes value) {
  public static final int SIGNATURE_LENGTH = Ed25519.SIGNATURE_SIZE;

  /** Caches decoded keys. The value is empty for a key that is not a valid point of the curve. */
  private static final Memo<Bytes, Optional<Ed25519.PublicPoint>> POINTS = new Memo<>(512);

  public VerifyingKey {
    if (value.length() != Ed25519.PUBLIC_KEY_SIZE) {
      throw new DamagedException("A public signing key is damaged: it has the wrong length.");
    }
  }

  public static VerifyingKey read(Decoder in) {
    return new VerifyingKey(in.fixed(Ed25519.PUBLIC_KEY_SIZE));
  }

  /** Throws {@link DamagedException} unless this key signed these fields under this label. */
  public void verify(Bytes signature, Label label, Bytes... fields) {
    byte[] message = label.hash(fields).toArray();
    Optional<Ed25519.PublicPoint> point =
        POINTS.get(
            value,
            () -> Optional.ofNullable(Ed25519.validatePublicKeyPartialExport(value.toArray(), 0)));
    if (signature.length() != SIGNATURE_LENGTH
        || point.isEmpty()
        || !Ed25519.verify(signature.toArray(), 0, point.get(), message, 0, message.length)) {
      throw new DamagedException(
          "The " + label.subject() + " is damaged or forged: its signature is wrong.");
    }
  }
}

package org.roleseal.crypto.envelope;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.spec.NamedParameterSpec;
import java.security.spec.XECPrivateKeySpec;
import java.security.spec.XECPublicKeySpec;
import java.util.Arrays;
import java.util.Optional;
import javax.crypto.KeyAgreement;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;

/** What both ends of an X25519 stanza compute. */
final class X25519 {
  static final String STANZA_TYPE = "X25519";
  static final int LENGTH = 32;
  private static final BigInteger BASE_POINT = BigInteger.valueOf(9);
  private static final Bytes LABEL = Bytes.utf8("age-encryption.org/v1/X25519");

  private X25519() {}

  static Bytes publicKey(Secret scalar) {
    try (Secret point = multiply(scalar, BASE_POINT).orElseThrow()) {
      return Bytes.of(point.reveal());
    }
  }

  /** Empty if the point has low order, which would make the secret all zeros. */
  static Optional<Secret> sharedSecret(Secret scalar, Bytes point) {
    byte[] littleEndian = point.toArray();
    byte[] bigEndian = new byte[LENGTH];
    for (int i = 0; i < LENGTH; i++) {
      bigEndian[i] = littleEndian[LENGTH - 1 - i];
    }
    // RFC 7748 has the top bit ignored.
    return multiply(scalar, new BigInteger(1, bigEndian).clearBit(255));
  }

  static Secret wrappingKey(Secret shared, Bytes share, Bytes recipient) {
    byte[] salt =
        ByteBuffer.allocate(2 * LENGTH).put(share.toArray()).put(recipient.toArray()).array();
    return Hkdf.derive(shared, Bytes.of(salt), LABEL);
  }

  static boolean hasLowOrder(Bytes point) {
    try (Secret any = Secret.random(LENGTH)) {
      return sharedSecret(any, point).isEmpty();
    }
  }

  private static Optional<Secret> multiply(Secret scalar, BigInteger u) {
    byte[] bytes = scalar.reveal();
    try {
      KeyFactory keys = KeyFactory.getInstance("X25519");
      KeyAgreement agreement = KeyAgreement.getInstance("X25519");
      agreement.init(keys.generatePrivate(new XECPrivateKeySpec(NamedParameterSpec.X25519, bytes)));
      try {
        agreement.doPhase(
            keys.generatePublic(new XECPublicKeySpec(NamedParameterSpec.X25519, u)), true);
      } catch (InvalidKeyException lowOrder) {
        return Optional.empty();
      }
      return Optional.of(Secret.owning(agreement.generateSecret()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java runtime cannot compute X25519.", e);
    } finally {
      Arrays.fill(bytes, (byte) 0);
    }
  }
}

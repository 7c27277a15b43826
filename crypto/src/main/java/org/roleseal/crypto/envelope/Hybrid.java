package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.Optional;
import org.bouncycastle.crypto.AsymmetricCipherKeyPair;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.hpke.HPKE;
import org.bouncycastle.crypto.hpke.HPKEContextWithEncapsulation;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.support.Randomness;

/**
 * What both ends of an mlkem768x25519 stanza compute: HPKE's base mode, with the KEM that joins
 * ML-KEM-768 and X25519. A public key and a share are each the ML-KEM value and then a point.
 */
final class Hybrid {
  static final String STANZA_TYPE = "mlkem768x25519";
  static final int SEED_LENGTH = 32;
  static final int SHARE_LENGTH = 1088 + X25519.LENGTH;
  private static final int PUBLIC_KEY_LENGTH = 1184 + X25519.LENGTH;
  private static final int ENCAPSULATION_RANDOMNESS = 64;
  private static final byte[] INFO = ("age-encryption.org/" + STANZA_TYPE).getBytes(US_ASCII);
  private static final byte[] NO_ASSOCIATED_DATA = {};

  /** HPKE's encapsulated key, which the stanza has as its argument, and the stanza's body. */
  record Wrapped(Bytes share, Bytes body) {}

  private Hybrid() {}

  static Bytes publicKey(Secret seed) {
    return Bytes.of(suite().serializePublicKey(keyPair(seed).getPublic()));
  }

  /** False for a wrong length, a coefficient that is out of range, or a point of low order. */
  static boolean isUsable(Bytes publicKey) {
    if (publicKey.length() != PUBLIC_KEY_LENGTH || endsInLowOrderPoint(publicKey)) {
      return false;
    }
    try {
      suite().deserializePublicKey(publicKey.toArray());
      return true;
    } catch (IllegalArgumentException outOfRange) {
      return false;
    }
  }

  static boolean endsInLowOrderPoint(Bytes value) {
    return X25519.hasLowOrder(
        Bytes.of(value.toArray(), value.length() - X25519.LENGTH, value.length()));
  }

  static Wrapped wrap(Bytes publicKey, FileKey key) {
    HPKE suite = suite();
    byte[] randomness = Randomness.bytes(ENCAPSULATION_RANDOMNESS);
    byte[] plain = key.secret().reveal();
    try {
      HPKEContextWithEncapsulation sender =
          suite.setupBaseS(suite.deserializePublicKey(publicKey.toArray()), INFO, randomness);
      return new Wrapped(
          Bytes.of(sender.getEncapsulation()), Bytes.of(sender.seal(NO_ASSOCIATED_DATA, plain)));
    } catch (InvalidCipherTextException e) {
      throw new IllegalStateException("BouncyCastle could not seal a file key.", e);
    } finally {
      Arrays.fill(plain, (byte) 0);
      Arrays.fill(randomness, (byte) 0);
    }
  }

  /** Empty if it was wrapped to another key, or changed since. */
  static Optional<FileKey> unwrap(Secret seed, Wrapped wrapped) {
    try {
      byte[] plain =
          suite()
              .setupBaseR(wrapped.share().toArray(), keyPair(seed), INFO)
              .open(NO_ASSOCIATED_DATA, wrapped.body().toArray());
      return Optional.of(FileKey.of(Secret.owning(plain)));
    } catch (InvalidCipherTextException notOurs) {
      return Optional.empty();
    }
  }

  private static AsymmetricCipherKeyPair keyPair(Secret seed) {
    byte[] bytes = seed.reveal();
    try {
      return suite().deserializePrivateKey(bytes, null);
    } finally {
      Arrays.fill(bytes, (byte) 0);
    }
  }

  /** Made for each use, as it holds a hash's state and so cannot be shared between threads. */
  private static HPKE suite() {
    return new HPKE(
        HPKE.mode_base, HPKE.kem_X_WING, HPKE.kdf_HKDF_SHA256, HPKE.aead_CHACHA20_POLY1305);
  }
}

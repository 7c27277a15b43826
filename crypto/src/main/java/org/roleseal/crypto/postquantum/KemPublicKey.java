package org.roleseal.crypto.postquantum;

import java.util.Arrays;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.SecretWithEncapsulation;
import org.bouncycastle.crypto.kems.MLKEMGenerator;
import org.bouncycastle.crypto.params.MLKEMPublicKeyParameters;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.support.Randomness;

/** An ML-KEM-768 encapsulation key that has passed the checks of FIPS 203. */
public record KemPublicKey(Bytes value) {
  public static final int LENGTH = 1184;

  /** The length of what {@link #wrap} gives. */
  public static final int WRAPPED_LENGTH =
      Kem.CIPHERTEXT_LENGTH + Kem.SECRET_LENGTH + Kem.TAG_LENGTH;

  public KemPublicKey {
    decode(value);
  }

  /** What a board signs in place of the key. */
  public Bytes hash() {
    return hashOf(value);
  }

  public static Bytes hashOf(Bytes encoded) {
    return Label.KEM_KEY_HASH.hash(encoded);
  }

  /** Encrypts 32 bytes so that only this key's pair opens them, and only with the same info. */
  public Bytes wrap(Bytes info, Secret secret) {
    SecretWithEncapsulation fresh =
        new MLKEMGenerator(Randomness.source()).generateEncapsulated(decode(value));
    byte[] plain = Kem.checked(secret, "A secret").reveal();
    try {
      byte[] sealed = Kem.cipher(true, fresh.getSecret(), info, plain);
      return new Encoder()
          .fixed(Bytes.of(fresh.getEncapsulation()))
          .fixed(Bytes.of(sealed))
          .finish();
    } catch (InvalidCipherTextException e) {
      throw new IllegalStateException("Sealing checks no tag.", e);
    } finally {
      Arrays.fill(plain, (byte) 0);
    }
  }

  private static MLKEMPublicKeyParameters decode(Bytes value) {
    if (value.length() != LENGTH) {
      throw new DamagedException("A post-quantum public key is damaged: it has the wrong length.");
    }
    try {
      return new MLKEMPublicKeyParameters(Kem.PARAMETERS, value.toArray());
    } catch (IllegalArgumentException e) {
      throw new DamagedException(
          "A post-quantum public key is damaged: a coefficient is out of range.", e);
    }
  }
}

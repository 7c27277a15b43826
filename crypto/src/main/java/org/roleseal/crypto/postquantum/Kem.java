package org.roleseal.crypto.postquantum;

import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.modes.ChaCha20Poly1305;
import org.bouncycastle.crypto.params.AEADParameters;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.MLKEMParameters;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.Hkdf;

/** What wrapping and unwrapping have in common. */
final class Kem {
  static final MLKEMParameters PARAMETERS = MLKEMParameters.ml_kem_768;
  static final int CIPHERTEXT_LENGTH = 1088;
  static final int SECRET_LENGTH = 32;
  static final int TAG_LENGTH = 16;

  private static final int NONCE_LENGTH = 12;

  private Kem() {}

  static Secret derive(Secret from, Bytes info) {
    return Hkdf.derive(from, Bytes.EMPTY, info);
  }

  /** Refuses a seed or a share of another length, as it was then damaged where it was kept. */
  static Secret checked(Secret secret, String what) {
    if (secret.length() != SECRET_LENGTH) {
      throw new DamagedException(what + " is damaged: it has the wrong length.");
    }
    return secret;
  }

  /** The nonce is fixed, since each encapsulation gives a key of its own. Wipes the shared key. */
  static byte[] cipher(boolean sealing, byte[] shared, Bytes info, byte[] input)
      throws InvalidCipherTextException {
    try (Secret material = Secret.owning(shared);
        Secret key = derive(material, info)) {
      var cipher = new ChaCha20Poly1305();
      cipher.init(
          sealing,
          new AEADParameters(
              new KeyParameter(key.reveal()), TAG_LENGTH * Byte.SIZE, new byte[NONCE_LENGTH]));
      byte[] output = new byte[cipher.getOutputSize(input.length)];
      int written = cipher.processBytes(input, 0, input.length, output, 0);
      cipher.doFinal(output, written);
      return output;
    }
  }
}

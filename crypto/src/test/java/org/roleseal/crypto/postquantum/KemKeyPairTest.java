package org.roleseal.crypto.postquantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.KEM;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.Hkdf;

class KemKeyPairTest {
  private static final Bytes INFO = Bytes.utf8("for a test");

  private final KemKeyPair pair = KemKeyPair.generate();
  private final Secret secret = Secret.random(32);
  private final Bytes wrapped = pair.publicKey().wrap(INFO, secret);

  @Test
  void onlyThePairOpensWhatWasWrappedToItAndOnlyWithTheSameInfo() {
    assertThat(KemKeyPair.decode(pair.encode()).unwrap(INFO, wrapped).orElseThrow().reveal())
        .isEqualTo(secret.reveal());
    assertThat(pair.unwrap(Bytes.utf8("for another"), wrapped)).isEmpty();
    assertThat(KemKeyPair.generate().unwrap(INFO, wrapped)).isEmpty();
  }

  @Test
  void aChangeToAnyByteOrToTheLengthOpensNothing() {
    for (int at = 0; at < wrapped.length(); at++) {
      byte[] changed = wrapped.toArray();
      changed[at] ^= (byte) (1 << (at % 8));
      assertThat(pair.unwrap(INFO, Bytes.of(changed))).as("byte %d", at).isEmpty();
    }
    assertThat(pair.unwrap(INFO, Bytes.EMPTY)).isEmpty();
    assertThat(pair.unwrap(INFO, Bytes.of(wrapped.toArray(), 0, wrapped.length() + 1))).isEmpty();
  }

  @Test
  void theJdksOwnImplementationOpensAWrapping() throws GeneralSecurityException {
    KeyPair theirs = KeyPairGenerator.getInstance("ML-KEM-768").generateKeyPair();
    byte[] x509 = theirs.getPublic().getEncoded();
    var key = new KemPublicKey(Bytes.of(x509, x509.length - KemPublicKey.LENGTH, x509.length));
    byte[] both = key.wrap(INFO, secret).toArray();

    byte[] shared =
        KEM.getInstance("ML-KEM")
            .newDecapsulator(theirs.getPrivate())
            .decapsulate(Arrays.copyOf(both, 1088))
            .getEncoded();
    Cipher cipher = Cipher.getInstance("ChaCha20-Poly1305");
    cipher.init(
        Cipher.DECRYPT_MODE,
        new SecretKeySpec(
            Hkdf.derive(Secret.owning(shared), Bytes.EMPTY, INFO).reveal(), "ChaCha20"),
        new IvParameterSpec(new byte[12]));
    assertThat(cipher.doFinal(both, 1088, 48)).isEqualTo(secret.reveal());
  }

  @Test
  void aPublicKeyOfAnotherLengthOrWithACoefficientOutOfRangeIsRefused() {
    byte[] key = pair.publicKey().value().toArray();
    assertThatThrownBy(() -> new KemPublicKey(Bytes.of(key, 0, key.length - 1)))
        .isInstanceOf(DamagedException.class);
    key[0] = (byte) 0xff;
    key[1] |= 0x0f;
    assertThatThrownBy(() -> new KemPublicKey(Bytes.of(key))).isInstanceOf(DamagedException.class);
  }
}

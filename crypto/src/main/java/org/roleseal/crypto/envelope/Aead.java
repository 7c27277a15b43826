package org.roleseal.crypto.envelope;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Secret;

/** ChaCha20-Poly1305 under one key. For one thread at a time. */
final class Aead {
  static final int NONCE_LENGTH = 12;
  static final int TAG_LENGTH = 16;
  static final int KEY_LENGTH = 32;

  /** For inputs shorter than this, loading OpenSSL takes more time than it saves. */
  private static final int WORTH_OPENSSL = 16 << 10;

  private final SecretKey key;
  private @Nullable Cipher cipher;

  Aead(Secret key) {
    if (key.length() != KEY_LENGTH) {
      throw new IllegalArgumentException("A ChaCha20-Poly1305 key has 32 bytes.");
    }
    byte[] bytes = key.reveal();
    this.key = new SecretKeySpec(bytes, "ChaCha20");
    Arrays.fill(bytes, (byte) 0);
  }

  /** The same key, for another thread. */
  Aead(Aead other) {
    key = other.key;
  }

  /** Writes the ciphertext and its tag to the start of {@code sealed}, and returns their length. */
  int seal(byte[] nonce, Span plaintext, Span sealed) {
    if (goesToOpenSsl(plaintext)) {
      try (Secret bytes = Secret.owning(key.getEncoded())) {
        OpenSsl.SYSTEM.orElseThrow().seal(bytes, nonce, plaintext, sealed);
      }
    } else {
      inJava(Cipher.ENCRYPT_MODE, nonce, plaintext, sealed);
    }
    return plaintext.length() + TAG_LENGTH;
  }

  /** Whether the tag is right. Only then does {@code plaintext} hold anything of use. */
  boolean open(byte[] nonce, Span sealed, Span plaintext) {
    if (goesToOpenSsl(sealed)) {
      try (Secret bytes = Secret.owning(key.getEncoded())) {
        return OpenSsl.SYSTEM.orElseThrow().open(bytes, nonce, sealed, plaintext);
      }
    }
    return inJava(Cipher.DECRYPT_MODE, nonce, sealed, plaintext);
  }

  /** The tag of nothing but this associated data, which costs Poly1305 alone. */
  byte[] tag(byte[] nonce, Span data) {
    if (goesToOpenSsl(data)) {
      try (Secret bytes = Secret.owning(key.getEncoded())) {
        return OpenSsl.SYSTEM.orElseThrow().tag(bytes, nonce, data);
      }
    }
    try {
      Cipher ready = inJava(Cipher.ENCRYPT_MODE, nonce);
      ready.updateAAD(data.array(), data.offset(), data.length());
      return ready.doFinal();
    } catch (GeneralSecurityException e) {
      throw unusable(e);
    }
  }

  private static boolean goesToOpenSsl(Span input) {
    return input.length() >= WORTH_OPENSSL && OpenSsl.SYSTEM.isPresent();
  }

  /** False for a wrong tag. */
  private boolean inJava(int mode, byte[] nonce, Span in, Span out) {
    try {
      inJava(mode, nonce).doFinal(in.array(), in.offset(), in.length(), out.array(), out.offset());
      return true;
    } catch (AEADBadTagException e) {
      return false;
    } catch (GeneralSecurityException e) {
      throw unusable(e);
    }
  }

  private Cipher inJava(int mode, byte[] nonce) throws GeneralSecurityException {
    if (cipher == null) {
      cipher = Cipher.getInstance("ChaCha20-Poly1305");
    }
    cipher.init(mode, key, new IvParameterSpec(nonce));
    return cipher;
  }

  private static IllegalStateException unusable(GeneralSecurityException cause) {
    return new IllegalStateException("This Java runtime cannot compute ChaCha20-Poly1305.", cause);
  }
}

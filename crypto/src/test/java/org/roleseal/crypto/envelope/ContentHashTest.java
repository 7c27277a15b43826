package org.roleseal.crypto.envelope;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.Bytes;

class ContentHashTest {
  private static final int WHOLE = 1 << 20;
  private static final int CHUNK = Payload.CHUNK_LENGTH;

  private final Bytes key = Bytes.random(32);

  @ParameterizedTest
  @ValueSource(ints = {0, 5, WHOLE})
  void shortContentHasItsSha256AndNeedsNoKey(int length) throws Exception {
    byte[] content = Samples.content(length);
    var hash =
        new ContentHash(
            () -> {
              throw new IOException("The key was asked for.");
            });
    hash.update(content, 0, length);
    Bytes result = hash.finish();
    assertThat(result).isEqualTo(sha256(content));
    assertThat(ContentHash.keyIn(result)).isEqualTo(Bytes.EMPTY);
  }

  @Test
  void withoutAKeyLongContentHasItsSha256Too() throws Exception {
    byte[] content = Samples.content(WHOLE + CHUNK + 1);
    assertThat(hash(Bytes.EMPTY, content, 70_001)).isEqualTo(sha256(content));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, CHUNK, 3 * CHUNK + 20_000})
  void longContentFollowsTheFormatHoweverItIsCut(int more) throws Exception {
    byte[] content = Samples.content(WHOLE + more);
    Bytes expected = byTheFormat(content);
    for (int step : new int[] {1000, CHUNK, 4 * CHUNK + 1, content.length}) {
      assertThat(hash(key, content, step)).isEqualTo(expected);
    }
    assertThat(ContentHash.keyIn(expected)).isEqualTo(key);
    content[content.length - 1] ^= 1;
    assertThat(hash(key, content, CHUNK)).isNotEqualTo(expected);
  }

  private Bytes byTheFormat(byte[] content) throws GeneralSecurityException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    digest.update(content, 0, WHOLE);
    for (int at = WHOLE; at < content.length; at += CHUNK) {
      byte[] nonce = ByteBuffer.allocate(12).putLong(3, (at - WHOLE) / CHUNK).array();
      nonce[11] = (byte) (at + CHUNK >= content.length ? 1 : 0);
      Cipher cipher = Cipher.getInstance("ChaCha20-Poly1305");
      cipher.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(key.toArray(), "ChaCha20"),
          new IvParameterSpec(nonce));
      cipher.updateAAD(content, at, Math.min(CHUNK, content.length - at));
      digest.update(cipher.doFinal());
    }
    return Bytes.of(ByteBuffer.allocate(64).put(key.toArray()).put(digest.digest()).array());
  }

  private static Bytes hash(Bytes key, byte[] content, int step) throws IOException {
    var hash = new ContentHash(() -> key);
    for (int at = 0; at < content.length; at += step) {
      hash.update(content, at, Math.min(step, content.length - at));
    }
    return hash.finish();
  }

  private static Bytes sha256(byte[] content) throws GeneralSecurityException {
    return Bytes.of(MessageDigest.getInstance("SHA-256").digest(content));
  }
}

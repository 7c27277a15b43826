package org.roleseal.crypto.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.Secret;

class OpenSslTest {
  private final Secret key = Secret.random(Aead.KEY_LENGTH);
  private final byte[] nonce = Samples.content(Aead.NONCE_LENGTH);

  @ParameterizedTest
  @ValueSource(ints = {1, 63, 16 << 10, Payload.CHUNK_LENGTH - 1, Payload.CHUNK_LENGTH})
  void itGivesTheJdksBytesAndOpensThem(int length) throws GeneralSecurityException {
    byte[] content = Samples.content(length);
    Cipher jdk = Cipher.getInstance("ChaCha20-Poly1305");
    jdk.init(
        Cipher.ENCRYPT_MODE,
        new SecretKeySpec(key.reveal(), "ChaCha20"),
        new IvParameterSpec(nonce));
    byte[] sealed = seal(content);
    assertThat(sealed).isEqualTo(jdk.doFinal(content));
    byte[] opened = new byte[length];
    assertThat(system().open(key, nonce, Span.of(sealed), Span.of(opened))).isTrue();
    assertThat(opened).isEqualTo(content);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 99, 100, 115})
  void aChangedByteOpensNothing(int place) {
    byte[] sealed = seal(Samples.content(100));
    sealed[place] ^= 1;
    byte[] opened = new byte[100];
    assertThat(system().open(key, nonce, Span.of(sealed), Span.of(opened))).isFalse();
    assertThat(opened).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 64, 64 << 10, 200_001})
  void itsSha256IsTheJdksAndCanBeCopied(int length) throws Exception {
    system();
    byte[] content = Samples.content(length + 3);
    MessageDigest jdk = MessageDigest.getInstance("SHA-256");
    MessageDigest digest = OpenSslSha256.create().orElseThrow();
    jdk.update(content, 3, length);
    digest.update(content, 3, length);
    assertThat(((MessageDigest) digest.clone()).digest())
        .isEqualTo(((MessageDigest) jdk.clone()).digest());
    assertThat(digest.digest(content)).isEqualTo(jdk.digest(content));
  }

  @Test
  void itNeverWritesPastAnArray() {
    OpenSsl library = system();
    Span hundred = Span.of(new byte[100]);
    assertThatThrownBy(() -> library.seal(key, nonce, hundred, Span.of(new byte[115])))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> library.open(key, nonce, hundred, Span.of(new byte[83])))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"libroleseal-missing.so", "libc.so.6"})
  void aLibraryThatIsMissingOrAnotherIsPassedOver(String name) {
    assertThat(OpenSsl.load(name)).isEmpty();
  }

  @Test
  void itPassesItsOwnCheckAndTakesNoShortKey() {
    OpenSsl library = system();
    assertThat(OpenSsl.load("libcrypto.so.3")).isPresent();
    assertThatThrownBy(
            () ->
                library.seal(Secret.random(16), nonce, Span.of(new byte[1]), Span.of(new byte[17])))
        .isInstanceOf(IllegalStateException.class);
  }

  private byte[] seal(byte[] content) {
    byte[] sealed = new byte[content.length + Aead.TAG_LENGTH];
    system().seal(key, nonce, Span.of(content), Span.of(sealed));
    return sealed;
  }

  /** Where the library is installed, it must load. */
  private static OpenSsl system() {
    assumeTrue(
        Stream.of("lib/x86_64-linux-gnu", "lib/aarch64-linux-gnu", "lib64")
            .anyMatch(folder -> Files.exists(Path.of("/usr", folder, "libcrypto.so.3"))),
        "OpenSSL 3 is not installed.");
    return OpenSsl.SYSTEM.orElseThrow();
  }
}

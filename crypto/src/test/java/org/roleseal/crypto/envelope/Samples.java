package org.roleseal.crypto.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.roleseal.crypto.envelope.AgeException.Kind;

/** Content, awkward streams and assertions that the envelope's tests share. */
final class Samples {

  private Samples() {}

  static byte[] content(int length) {
    byte[] content = new byte[length];
    new Random(length).nextBytes(content);
    return content;
  }

  static InputStream stream(byte[] bytes) {
    return new ByteArrayInputStream(bytes);
  }

  /** Yields a few bytes per read, as a network may. */
  static InputStream trickle(byte[] bytes, int most) {
    return new FilterInputStream(stream(bytes)) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return super.read(into, offset, Math.min(length, most));
      }
    };
  }

  /** Fails after so many bytes. */
  static InputStream failing(byte[] bytes, int length, IOException failure) {
    return new FilterInputStream(new ByteArrayInputStream(bytes, 0, length)) {
      @Override
      public int read(byte[] into, int offset, int count) throws IOException {
        if (available() == 0) {
          throw failure;
        }
        return super.read(into, offset, count);
      }
    };
  }

  static byte[] encrypt(Recipient recipient, byte[] content) throws IOException {
    var file = new ByteArrayOutputStream();
    Age.encrypt(List.of(recipient), stream(content), file);
    return file.toByteArray();
  }

  static byte[] decrypt(Identity identity, byte[] file) throws IOException {
    return Age.decrypt(List.of(identity), stream(file)).readAllBytes();
  }

  static byte[] armor(byte[] file) throws IOException {
    var text = new ByteArrayOutputStream();
    try (FinishableStream armor = Armor.encoding(text)) {
      armor.write(file);
      armor.finish();
    }
    return text.toByteArray();
  }

  static void assertFails(Kind kind, String words, ThrowingCallable call) {
    assertThatThrownBy(call)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(AgeException.class, e -> assertThat(e.kind()).isEqualTo(kind));
  }
}

package org.roleseal.cli.invocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.Bytes;

class WriteBehindTest {
  private static final int MIB = 1 << 20;

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 4 * MIB, 5 * MIB, 11 * MIB + 3})
  void everyByteIsWrittenInOrderByTheFlush(int length) throws IOException {
    byte[] content = Bytes.random(length).toArray();
    var file = new ByteArrayOutputStream();
    try (var out = new WriteBehind(Channels.newChannel(file))) {
      for (int at = 0; at < length; at += 300_001) {
        out.write(content, at, Math.min(300_001, length - at));
      }
      out.flush();
      assertThat(Bytes.of(file.toByteArray())).isEqualTo(Bytes.of(content));
    }
  }

  @Test
  void aDiskThatFillsInTheLastBlockFailsTheFlush() throws IOException {
    var full = new IOException("No space left on device");
    var file =
        new OutputStream() {
          private int room = 5 * MIB;

          @Override
          public void write(int value) throws IOException {
            if (--room < 0) {
              throw full;
            }
          }
        };
    try (var out = new WriteBehind(Channels.newChannel(file))) {
      out.write(new byte[5 * MIB + 1]);
      assertThatThrownBy(out::flush).isSameAs(full);
      assertThatThrownBy(out::flush).isSameAs(full);
    }
  }
}

package org.roleseal.client.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.ContentRange;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Chunks;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Payload;

class PlaintextChannelTest {
  private static final int CHUNK = Payload.CHUNK_LENGTH;

  private final FileKey key = FileKey.random();
  private final List<Long> requests = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, CHUNK, CHUNK + 1, 5 * CHUNK - 1})
  void itReadsAnywhere(int size) throws IOException {
    byte[] content = Bytes.random(size).toArray();
    PlaintextChannel channel = channel(seal(content), size);
    Random random = new Random(size);
    for (int i = 0; i < 50; i++) {
      int from = random.nextInt(size + 1);
      ByteBuffer buffer = ByteBuffer.allocate(1 + random.nextInt(2 * CHUNK));
      int expected = Math.min(buffer.capacity(), size - from);
      assertThat(channel.position(from).read(buffer)).isEqualTo(from == size ? -1 : expected);
      assertThat(Bytes.of(buffer.array(), 0, expected))
          .isEqualTo(Bytes.of(content, from, from + expected));
    }
    assertThat(channel.size()).isEqualTo(size);
    channel.close();
    assertThatThrownBy(channel::size).isInstanceOf(ClosedChannelException.class);
  }

  @Test
  void readingOnTakesEverLongerRequests() throws IOException {
    Channels.newInputStream(channel(seal(new byte[15 * CHUNK]), 15 * CHUNK))
        .transferTo(OutputStream.nullOutputStream());
    assertThat(requests).containsExactly(1L, 2L, 4L, 8L);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, CHUNK, 2 * CHUNK + 5, 4 * CHUNK})
  void aSizeThatIsNotTheFilesIsNeverBelieved(int claimed) throws IOException {
    PlaintextChannel channel = channel(seal(new byte[3 * CHUNK]), claimed);
    assertThatThrownBy(channel::size).isInstanceOf(RolesealException.Damaged.class);
    assertThatThrownBy(() -> channel.position(claimed).read(ByteBuffer.allocate(1)))
        .isInstanceOf(RolesealException.Damaged.class);
    assertThatThrownBy(() -> channel.range(0, Long.MAX_VALUE).readAllBytes())
        .isInstanceOf(RolesealException.Damaged.class);
  }

  @Test
  void offsetsPassFourGibibytes() throws IOException {
    long size = (5L << 30) + 3;
    Chunks chunks = new Chunks(key, Bytes.random(16), size);
    assertThat(chunks.last()).isEqualTo(81_920);
    assertThat(chunks.plaintextLength(chunks.last())).isEqualTo(3);
    assertThat(chunks.offset(chunks.last())).isEqualTo(5_370_019_856L);
    assertThat(Payload.plaintextLength(chunks.offset(chunks.last() + 1))).isEqualTo(size);
    ContentRange tail =
        ByteRange.parse(new ByteRange(size - 2, Long.MAX_VALUE).toString())
            .within(size)
            .orElseThrow();
    assertThat(ContentRange.parse(tail.toString()))
        .contains(new ContentRange(size - 2, size - 1, size));
  }

  private byte[] seal(byte[] content) throws IOException {
    var sealed = new ByteArrayOutputStream();
    Payload.seal(key, new ByteArrayInputStream(content), sealed);
    return sealed.toByteArray();
  }

  private PlaintextChannel channel(byte[] sealed, long size) throws IOException {
    return new PlaintextChannel(
        new Chunks(key, Bytes.of(sealed, 0, Payload.NONCE_LENGTH), size),
        size,
        (start, end) -> {
          requests.add((end - start) / Payload.SEALED_CHUNK_LENGTH);
          return new ByteArrayInputStream(sealed, (int) start, (int) (end - start));
        });
  }
}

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
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Chunks;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Leaves;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.PayloadDigest;

class PlaintextChannelTest {
  private static final int CHUNK = Payload.CHUNK_LENGTH;
  private static final int PIECE = PayloadDigest.LEAF_LENGTH;

  private final FileKey key = FileKey.random();
  private final List<String> requests = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, CHUNK, CHUNK + 1, 5 * CHUNK - 1, 16 * CHUNK, 50 * CHUNK + 3})
  void itReadsAnywhere(int size) throws IOException {
    byte[] content = Bytes.random(size).toArray();
    PlaintextChannel channel = channel(content);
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
  void readingOnTakesEverLongerRequestsAndNoPieceTwice() throws IOException {
    Channels.newInputStream(channel(new byte[14 * PIECE]))
        .transferTo(OutputStream.nullOutputStream());
    assertThat(requests).containsExactly("0-1", "1-3", "3-7", "7-15");
  }

  @Test
  void aRangeTakesOneRequestForItsPieces() throws IOException {
    assertThat(channel(new byte[9 * PIECE]).range(2L * PIECE + CHUNK, 5L * PIECE).readAllBytes())
        .hasSize(3 * PIECE - CHUNK + 1);
    assertThat(requests).containsExactly("2-6");
  }

  @Test
  void readsAroundTheEdgeOfTwoPiecesFetchEachOnce() throws IOException {
    PlaintextChannel channel = channel(new byte[4 * PIECE]);
    for (int position : List.of(2 * PIECE - 1, PIECE + CHUNK, 2 * PIECE + 5 * CHUNK, PIECE + 9)) {
      channel.position(position).read(ByteBuffer.allocate(1));
    }
    assertThat(requests).containsExactly("1-3");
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

  private PlaintextChannel channel(byte[] content) throws IOException {
    var out = new ByteArrayOutputStream();
    Payload.seal(key, new ByteArrayInputStream(content), out);
    byte[] sealed = out.toByteArray();
    PayloadDigest digest = new PayloadDigest();
    digest.update(sealed, 0, sealed.length);
    var payload =
        new VerifiedPayload(
            Leaves.verify(digest.root(), sealed.length, digest.leaves()).orElseThrow(),
            sealed.length,
            (start, wantedEnd) -> {
              long end = Math.min(wantedEnd, sealed.length);
              requests.add(start / PIECE + "-" + Leaves.countFor(end));
              return new ByteArrayInputStream(sealed, (int) start, (int) (end - start));
            });
    Chunks chunks = new Chunks(key, Bytes.of(sealed, 0, Payload.NONCE_LENGTH), content.length);
    return new PlaintextChannel(chunks, content.length, payload);
  }
}

package org.roleseal.client.writing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;

class PartStreamTest {
  private static final int PART = 300_000;

  @ParameterizedTest
  @ValueSource(ints = {1, PART - 1, PART, PART + 1, 3 * PART, 7 * PART + 7})
  void everyPartButTheLastIsFullAndNoneIsEmpty(int length) throws IOException {
    byte[] payload = Bytes.random(length).toArray();
    Map<Integer, Bytes> digests = new ConcurrentHashMap<>();
    Map<Integer, Bytes> sent = new ConcurrentHashMap<>();
    var destination =
        new PartStream.Destination() {
          @Override
          public void announce(int number, Bytes digestSoFar) {
            assertThat(digests).hasSize(number);
            digests.put(number, digestSoFar);
          }

          @Override
          public void send(int number, ByteBuffer part) {
            assertThat(digests).containsKey(number);
            sent.put(number, Bytes.of(part.array(), part.arrayOffset(), part.limit()));
          }
        };
    try (PartStream parts = new PartStream(PART, destination)) {
      new ByteArrayInputStream(payload).transferTo(parts);
      assertThat(parts.finish()).isEqualTo(digestOf(payload, length));
    }
    assertThat(sent).hasSize(Math.ceilDiv(length, PART));
    for (int number = 0; number < sent.size(); number++) {
      int end = Math.min(length, (number + 1) * PART);
      assertThat(sent.get(number)).isEqualTo(Bytes.of(payload, number * PART, end));
      assertThat(digests.get(number)).isEqualTo(digestOf(payload, end));
    }
  }

  /** A resumed upload relies on this bound. */
  @Test
  void aLatePartLetsOneMoreGoAndNoOther() throws IOException {
    var fifthHasArrived = new CompletableFuture<Boolean>();
    var fourthHasArrived = new AtomicBoolean();
    var destination =
        new PartStream.Destination() {
          @Override
          public void announce(int number, Bytes digestSoFar) {
            assertThat(number < 5 || fourthHasArrived.get()).isTrue();
          }

          @Override
          public void send(int number, ByteBuffer part) {
            if (number == 3) {
              fourthHasArrived.set(fifthHasArrived.orTimeout(1, TimeUnit.MINUTES).join());
            } else if (number == 4) {
              fifthHasArrived.complete(true);
            }
          }
        };
    try (PartStream parts = new PartStream(PART, destination)) {
      parts.write(new byte[7 * PART]);
      parts.finish();
    }
    assertThat(fourthHasArrived).isTrue();
  }

  @Test
  void aPartThatFailsFailsTheWhole() throws IOException {
    var failure = new RolesealException.Unreachable("Down.");
    try (PartStream parts =
        new PartStream(
            PART,
            (_, _) -> {
              throw failure;
            })) {
      parts.write(1);
      assertThatThrownBy(parts::finish).isSameAs(failure);
    }
  }

  private static Bytes digestOf(byte[] payload, int length) {
    PayloadDigest digest = new PayloadDigest();
    digest.update(payload, 0, length);
    return digest.root();
  }
}

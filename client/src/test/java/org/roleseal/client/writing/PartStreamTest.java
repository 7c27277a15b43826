package org.roleseal.client.writing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;

class PartStreamTest {
  private static final int PART = 300_000;

  @ParameterizedTest
  @ValueSource(ints = {1, PART - 1, PART, PART + 1, 3 * PART, 4 * PART + 7})
  void everyPartButTheLastIsFullAndNoneIsEmpty(int length) throws IOException {
    byte[] payload = Bytes.random(length).toArray();
    var joined = new ByteArrayOutputStream();
    PartStream.Destination destination =
        (number, part, digestSoFar) -> {
          assertThat(joined.size()).isEqualTo(number * PART);
          assertThat(part.remaining())
              .isPositive()
              .isEqualTo(Math.min(PART, length - joined.size()));
          joined.write(part.array(), part.arrayOffset(), part.remaining());
          PayloadDigest soFar = new PayloadDigest();
          soFar.update(payload, 0, joined.size());
          assertThat(digestSoFar).isEqualTo(soFar.root());
        };
    PayloadDigest expected = new PayloadDigest();
    expected.update(payload, 0, length);
    try (PartStream parts = new PartStream(PART, destination)) {
      new ByteArrayInputStream(payload).transferTo(parts);
      assertThat(parts.finish()).isEqualTo(expected.root());
    }
    assertThat(joined.toByteArray()).isEqualTo(payload);
  }

  @Test
  void aPartThatFailsFailsTheWhole() throws IOException {
    var failure = new RolesealException.Unreachable("Down.");
    try (PartStream parts =
        new PartStream(
            PART,
            (_, _, _) -> {
              throw failure;
            })) {
      parts.write(1);
      assertThatThrownBy(parts::finish).isSameAs(failure);
    }
  }
}

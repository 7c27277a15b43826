package org.roleseal.ejb.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roleseal.ejb.Refusal;

/** How much of the heap headers may take. */
class HeaderRoomTest {
  private static final long MIB = 1 << 20;
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** The serial collector reports 247, 494 and 989 MiB for heaps of 256 MiB, 512 MiB and 1 GiB. */
  @ParameterizedTest
  @CsvSource({"64, 4", "247, 4", "256, 4", "494, 14", "989, 34", "1048576, 34"})
  void aRequestGetsWhatTheHeapCanSpare(long heapMib, long limitMib) {
    BodyLimit limit = BodyLimit.withHeaders(heapMib * MIB);

    limit.check(limitMib * MIB);
    assertThatThrownBy(() -> limit.check(limitMib * MIB + 1))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("larger than " + limitMib + " MiB");
    assertThat(limit.refusal().getMessage().contains("setting heap")).isEqualTo(limitMib < 34);
  }

  @Test
  void storedHeadersThatDoNotFitAreRefusedBeforeTheyAreLoaded() {
    assertThatThrownBy(() -> StoredHeaders.toRead(BodyLimit.WITH_HEADERS.length() + 1L))
        .hasMessageContaining("setting heap");
    var request = new StoredHeaders();
    try {
      request.keep(HEAP / 16);
      assertThatThrownBy(() -> request.keep(HEAP / 16 + 8 * MIB))
          .hasMessageContaining("setting heap");
    } finally {
      request.release();
    }
  }

  @Test
  void aRequestThatHoldsRoomGetsMoreOnlyOnceAnotherHasEnded() {
    var first = new StoredHeaders();
    var second = new StoredHeaders();
    try {
      first.keep(MIB);
      second.keep(MIB);
      assertThatThrownBy(() -> second.keep(HEAP / 32)).hasMessageContaining("busy");
    } finally {
      first.release();
    }
    try {
      second.keep(HEAP / 32);
    } finally {
      second.release();
    }
  }
}

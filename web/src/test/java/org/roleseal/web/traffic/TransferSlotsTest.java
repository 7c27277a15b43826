package org.roleseal.web.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TransferSlotsTest {
  private final Limits limits = Limits.forHeap(1L << 30);
  private final TransferSlots slots = new TransferSlots(limits.transfers(), limits.stallWhenFull());

  @Test
  void fortyLaptopsEachRunFourTransfersAtTheDefaultHeap() {
    assertThat(IntStream.range(0, 40).map(laptop -> takeUpTo(4, "user" + laptop))).containsOnly(4);
  }

  @Test
  void greedyCallersLeaveAQuarterForThoseWhoHaveNone() {
    assertThat(takeUpTo(1000, "first")).isEqualTo(64);
    for (int caller = 0; slots.taken() < 192; caller++) {
      assertThat(takeUpTo(1000, "greedy" + caller)).isPositive();
    }

    assertThat(IntStream.range(0, 64).map(late -> takeUpTo(1000, "late" + late))).containsOnly(1);
    assertThat(takeUpTo(1, "last")).isZero();
  }

  private int takeUpTo(int most, String caller) {
    return (int) IntStream.range(0, most).filter(_ -> slots.take(caller, new Moving())).count();
  }

  private static final class Moving implements Waiter {
    @Override
    public Duration silence() {
      return Duration.ZERO;
    }

    @Override
    public void cutOff() {
      throw new AssertionError("A transfer that moves was cut off.");
    }
  }
}

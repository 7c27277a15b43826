package org.roleseal.bench.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Times pieces of work on the calling thread. They take turns, so that a busy spell of the machine
 * slows all alike.
 */
public final class Race {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** Work that waits for a server or a disk. */
  @FunctionalInterface
  public interface Errand {
    void run() throws IOException;
  }

  /** One piece of work, and its times. */
  public static final class Lane {
    private final Supplier<?> work;
    private final int repeats;
    private final List<Long> nanos = new ArrayList<>();

    @SuppressWarnings("UnusedVariable") // Written, so that the compiler cannot drop the work.
    private volatile @Nullable Object result;

    private Lane(Supplier<?> work, int repeats) {
      this.work = work;
      this.repeats = repeats;
    }

    /** The median, for doing the work once. */
    public double millis() {
      return nanos.stream().sorted().toList().get(nanos.size() / 2) / 1e6 / repeats;
    }

    private void takeTurn(LongSupplier clock) {
      long start = clock.getAsLong();
      for (int i = 0; i < repeats; i++) {
        result = work.get();
      }
      nanos.add(clock.getAsLong() - start);
    }
  }

  private final List<Lane> lanes = new ArrayList<>();
  private final LongSupplier clock;

  /** Only the thread's own processor time counts. */
  public Race() {
    this(THREADS::getCurrentThreadCpuTime);
  }

  private Race(LongSupplier clock) {
    this.clock = clock;
  }

  /** All the time that passes counts. */
  public static Race byTheClock() {
    return new Race(System::nanoTime);
  }

  public Lane addErrand(Errand errand) {
    return add(
        () -> {
          try {
            errand.run();
            return errand;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  public Lane add(Supplier<?> work) {
    return add(work, 1);
  }

  /** For work so short that reading the clock would show. */
  public Lane add(Supplier<?> work, int repeatsPerTurn) {
    Lane lane = new Lane(work, repeatsPerTurn);
    lanes.add(lane);
    return lane;
  }

  public void run(int warmUpRounds, int rounds) {
    takeTurns(warmUpRounds);
    lanes.forEach(lane -> lane.nanos.clear());
    takeTurns(rounds);
  }

  private void takeTurns(int rounds) {
    for (int round = 0; round < rounds; round++) {
      lanes.forEach(lane -> lane.takeTurn(clock));
    }
  }
}

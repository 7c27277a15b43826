package org.roleseal.ejb.limits;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.roleseal.ejb.Refusal;

/** A part of the heap for one kind of input, so that many large ones at once wait their turn. */
public final class HeapShare {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
  static final int KIB = 1 << 10;

  /** Closing it gives the memory back. */
  public interface Loan extends AutoCloseable {
    @Override
    void close();
  }

  private final int totalKib;
  private final Semaphore freeKib;
  private final String inputs;

  /**
   * @param divisor 4 for a quarter of the heap
   * @param inputs what it is for, in the plural, for the refusal
   */
  public HeapShare(int divisor, String inputs) {
    totalKib = Math.clamp(Runtime.getRuntime().maxMemory() / divisor / KIB, 1, Integer.MAX_VALUE);
    freeKib = new Semaphore(totalKib, true);
    this.inputs = inputs;
  }

  /** One input is let through alone if it is larger than the whole share. */
  public Loan borrow(long bytes) {
    int kib = kibFor(bytes);
    try {
      if (freeKib.tryAcquire(kib, LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS)) {
        return () -> freeKib.release(kib);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw busy();
  }

  /** Refuses at once unless the memory is free. */
  Loan borrowNow(long bytes) {
    int kib = kibFor(bytes);
    if (!freeKib.tryAcquire(kib)) {
      throw busy();
    }
    return () -> freeKib.release(kib);
  }

  long size() {
    return (long) totalKib * KIB;
  }

  private int kibFor(long bytes) {
    return Math.clamp(Math.ceilDiv(bytes, KIB), 0, totalKib);
  }

  private Refusal busy() {
    return Refusal.unreachable("The server is busy with other " + inputs + ": try again soon.");
  }
}

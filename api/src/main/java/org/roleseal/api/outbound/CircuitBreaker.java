package org.roleseal.api.outbound;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * Bounds the threads that one other server can hold, and refuses calls while that server hangs.
 *
 * <p>A slow call proves nothing, so it only starts a probe in the background. The server is down
 * once a probe has timed out with no other answer meanwhile, and up again with the first answer. A
 * server that refuses connections is never down in this sense, as calling it costs nothing.
 */
public final class CircuitBreaker {
  /** How long a probe is to wait for its answer. */
  public static final Duration PROBE_PATIENCE = Duration.ofSeconds(4);

  private static final Duration SLOW = Duration.ofSeconds(2);
  private static final Duration SECOND_LOOK = Duration.ofMillis(200);

  /** Probing ends when nobody has called for this long, as after an agreement has ended. */
  private static final Duration INTEREST = Duration.ofMinutes(10);

  private final Semaphore running;
  private final Semaphore runningOrWaiting;
  private final BooleanSupplier probe;
  private final AtomicLong answers = new AtomicLong();
  private final AtomicBoolean watching = new AtomicBoolean();
  private final AtomicBoolean looking = new AtomicBoolean();
  private volatile boolean down;
  private volatile long lastWanted;
  private volatile long lastMoved;

  /**
   * @param calls the most that run at once
   * @param waiting the most that wait for their turn, which they do only while the queue moves
   * @param probe makes a cheap call that changes nothing, and says whether any answer came
   */
  public CircuitBreaker(int calls, int waiting, BooleanSupplier probe) {
    this.running = new Semaphore(calls, /* fair= */ true);
    this.runningOrWaiting = new Semaphore(calls + waiting);
    this.probe = probe;
  }

  /** Leave to make one call, which must be ended. */
  public final class Permit {
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final List<Semaphore> held;

    private Permit(Semaphore... held) {
      this.held = List.of(held);
      var _ = ended.orTimeout(SLOW.toMillis(), MILLISECONDS).exceptionally(_ -> watch());
    }

    /** A refusal or an error from the server counts as an answer too. */
    public void end(boolean answered) {
      ended.complete(true);
      if (answered) {
        noteAnswer();
      }
      held.forEach(Semaphore::release);
    }
  }

  /** The call was not made. The message is a clause that says why. */
  public static final class Rejected extends IOException {
    private Rejected(String clause) {
      super(clause);
    }
  }

  public Permit acquire() throws Rejected {
    checkUp();
    if (runningOrWaiting.tryAcquire()) {
      if (awaitTurn()) {
        return new Permit(running, runningOrWaiting);
      }
      runningOrWaiting.release();
    }
    throw new Rejected("too many calls are waiting for it");
  }

  /**
   * Admits a transfer without counting it. Transfers may take long, and their number is limited
   * where they enter the server.
   */
  public Permit acquireUncounted() throws Rejected {
    checkUp();
    return new Permit();
  }

  private void checkUp() throws Rejected {
    lastWanted = System.nanoTime();
    if (down && !isBack()) {
      throw new Rejected("it has stopped answering");
    }
  }

  private boolean awaitTurn() {
    try {
      while (running.availablePermits() > 0 || !hasPassed(SLOW, lastMoved)) {
        if (running.tryAcquire(SLOW.toMillis(), MILLISECONDS)) {
          lastMoved = System.nanoTime();
          return true;
        }
      }
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** One caller at a time waits a moment for a new probe, so the first after an outage succeeds. */
  private boolean isBack() {
    if (!looking.compareAndSet(false, true)) {
      return false;
    }
    try {
      return CompletableFuture.supplyAsync(this::responds, Thread::startVirtualThread)
          .completeOnTimeout(false, SECOND_LOOK.toMillis(), MILLISECONDS)
          .join();
    } finally {
      looking.set(false);
    }
  }

  private boolean watch() {
    boolean first = watching.compareAndSet(false, true);
    if (first) {
      Thread.startVirtualThread(this::probeUntilAnswered);
    }
    return first;
  }

  private void probeUntilAnswered() {
    try {
      long before = answers.get();
      while (!responds() && answers.get() == before && !hasPassed(INTEREST, lastWanted)) {
        down = true;
      }
    } finally {
      down = false;
      watching.set(false);
    }
  }

  private boolean responds() {
    long began = System.nanoTime();
    boolean responds = probe.getAsBoolean() || !hasPassed(SLOW, began);
    if (responds) {
      noteAnswer();
    }
    return responds;
  }

  private void noteAnswer() {
    answers.incrementAndGet();
    down = false;
  }

  private static boolean hasPassed(Duration span, long since) {
    return System.nanoTime() - since > span.toNanos();
  }
}

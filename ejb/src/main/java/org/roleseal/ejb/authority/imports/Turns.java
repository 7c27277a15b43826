package org.roleseal.ejb.authority.imports;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.roleseal.ejb.Refusal;

/** A file is held in memory with its plan, so each node reads and works on one at a time. */
@ApplicationScoped
public class Turns {
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

  private final Semaphore turn = new Semaphore(1, true);

  <T> T take(Supplier<T> work) {
    try {
      if (turn.tryAcquire(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS)) {
        try {
          return work.get();
        } finally {
          turn.release();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw busy();
  }

  static Refusal busy() {
    return Refusal.unreachable(
        "The server is busy with another import: try again when it has ended.");
  }

  /** Does nothing while this node is working on an import. */
  void takeIfFree(Runnable work) {
    if (turn.tryAcquire()) {
      try {
        work.run();
      } finally {
        turn.release();
      }
    }
  }
}

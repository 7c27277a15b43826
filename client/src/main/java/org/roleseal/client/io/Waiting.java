package org.roleseal.client.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.roleseal.client.RolesealException;

/** Pauses, retries and work on another thread, each of which an interrupt ends. */
public final class Waiting {
  private static final List<Duration> BACK_OFF =
      List.of(Duration.ofMillis(200), Duration.ofMillis(800));

  private Waiting() {}

  public static void pause(Duration time) throws InterruptedIOException {
    try {
      Thread.sleep(time);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** Retries a step after a transient failure. The step must be safe to run twice. */
  public static <T> T retrying(Step<T> step) throws IOException {
    for (Duration delay : BACK_OFF) {
      try {
        return step.run();
      } catch (RolesealException.Unreachable e) {
        if (!e.isTransient()) {
          throw e;
        }
        pause(delay);
      }
    }
    return step.run();
  }

  /**
   * Runs a step on a virtual thread, so that cancelling it also closes a socket that it is blocked
   * on.
   */
  public static <T> Future<T> start(Step<T> step) {
    FutureTask<T> task = new FutureTask<>(step::run);
    Thread.startVirtualThread(task);
    return task;
  }

  /** Waits for a task whose requests have time-outs of their own. */
  public static <T> T result(Future<T> task) throws IOException {
    await(task, Duration.ofMillis(Long.MAX_VALUE));
    return task.resultNow();
  }

  /** Whether the task ended within the time. Its failure is thrown as it was. */
  public static boolean await(Future<?> task, Duration time) throws IOException {
    try {
      task.get(time.toMillis(), TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      task.cancel(true);
      throw interrupted();
    } catch (ExecutionException e) {
      switch (e.getCause()) {
        case IOException failure -> throw failure;
        case RuntimeException failure -> throw failure;
        case null, default -> throw new IllegalStateException(e);
      }
    }
  }

  private static InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("The work was interrupted.");
  }
}

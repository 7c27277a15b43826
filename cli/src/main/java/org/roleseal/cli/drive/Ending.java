package org.roleseal.cli.drive;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Makes Ctrl-C or a signal a request to end, and holds the process back until this is closed. */
public final class Ending implements AutoCloseable {
  private final CountDownLatch requested = new CountDownLatch(1);
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final Thread onSignal =
      new Thread(
          () -> {
            request();
            closed.join();
          });

  public Ending() {
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  public void request() {
    requested.countDown();
  }

  /** An interrupt is a request too. It is not passed on, as it would break what is left to do. */
  public boolean isRequestedWithin(Duration time) {
    try {
      return requested.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      return true;
    }
  }

  @Override
  public void close() {
    closed.complete(true);
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException e) {
      // The hook is running, and has now been let go.
    }
  }
}

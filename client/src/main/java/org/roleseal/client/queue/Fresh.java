package org.roleseal.client.queue;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Step;

/**
 * An answer of the gateway that is at most two seconds old, unless the gateway is away or slow. It
 * is asked for only while it is used, and then before it is too old, so steady use never waits. A
 * refusal takes the answer away. It is safe for many threads.
 */
public final class Fresh<T> {
  private static final Duration RENEWED_AFTER = Duration.ofSeconds(1);
  private static final Duration OLDEST = Duration.ofSeconds(2);
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final Timing timing;
  private final Step<T> question;
  private final Consumer<String> outages;
  private @Nullable T answer;
  private @Nullable IOException failure;
  private Instant checked = Instant.EPOCH;
  private boolean asking;
  private long askedAtNanos;

  /**
   * @param outages hears why an older answer goes on being used
   */
  public Fresh(Timing timing, Step<T> question, Consumer<String> outages) {
    this.timing = timing;
    this.question = question;
    this.outages = outages;
  }

  public synchronized T get() throws IOException {
    if (!asking && timing.hasPassed(RENEWED_AFTER, checked)) {
      asking = true;
      askedAtNanos = System.nanoTime();
      Thread.ofPlatform().daemon().name("roleseal-drive-asking").start(this::ask);
    }
    if (timing.hasPassed(OLDEST, checked)) {
      await();
    }
    if (answer == null) {
      throw requireNonNull(failure);
    }
    return answer;
  }

  /** The next use waits for a new answer. */
  synchronized void expire() {
    checked = Instant.EPOCH;
  }

  private void await() throws InterruptedIOException {
    try {
      while (asking) {
        long left = PATIENCE.minusNanos(System.nanoTime() - askedAtNanos).toMillis();
        if (answer != null && left <= 0) {
          return;
        }
        wait(answer == null ? 0 : left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The work was interrupted.");
    }
  }

  private void ask() {
    T got = null;
    IOException failed = null;
    try {
      got = Failures.typed(question);
    } catch (IOException e) {
      failed = e;
    } catch (RuntimeException e) {
      failed = new IOException(e);
    } finally {
      if (settle(got, requireNonNullElse(failed, Failures.unreadableAnswer())) && failed != null) {
        outages.accept(String.valueOf(failed.getMessage()));
      }
    }
  }

  /** Returns whether there is an answer. */
  private synchronized boolean settle(@Nullable T got, IOException otherwise) {
    answer = got == null && Failures.isOutage(otherwise) ? answer : got;
    failure = otherwise;
    checked = timing.now();
    asking = false;
    notifyAll();
    return answer != null;
  }
}

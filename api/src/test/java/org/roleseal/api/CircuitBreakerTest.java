package org.roleseal.api;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.outbound.CircuitBreaker;

class CircuitBreakerTest {
  private final Semaphore probes = new Semaphore(0);
  private final CircuitBreaker breaker = new CircuitBreaker(2, 1, this::probe);
  private volatile boolean hanging;

  @AfterEach
  void endTheProbes() {
    hanging = false;
  }

  @Test
  void aFewCallsWaitForTheirTurnAndTheRestAreRejected() throws Exception {
    CircuitBreaker.Permit first = breaker.acquire();
    breaker.acquire();
    var third = new FutureTask<>(breaker::acquire);
    Thread waiter = Thread.ofPlatform().start(third);
    while (waiter.isAlive() && waiter.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(10);
    }

    assertThatThrownBy(breaker::acquire).hasMessageContaining("too many");
    assertThat(third).isNotDone();

    first.end(true);
    third.get().end(true);
    breaker.acquire();
  }

  @Test
  void callsThatFailQuicklyAreAllMade() throws IOException {
    for (int i = 0; i < 100; i++) {
      breaker.acquire().end(false);
    }
    assertThat(probes.availablePermits()).isZero();
  }

  @Test
  void oneSlowCallShutsNobodyOut() throws Exception {
    CircuitBreaker.Permit slow = breaker.acquire();
    assertThat(probes.tryAcquire(30, SECONDS)).isTrue();
    slow.end(false);
    breaker.acquire().end(true);
  }

  @Test
  void callsThatHangHoldNoMoreThanTheirPlacesThoughProbesAreAnswered() throws IOException {
    CircuitBreaker.Permit first = breaker.acquire();
    breaker.acquire();
    assertThatThrownBy(breaker::acquire).hasMessageContaining("too many");
    breaker.acquireUncounted().end(true);

    first.end(false);
    breaker.acquire();
  }

  @Test
  void aServerThatHangsIsNotCalledAndTheFirstCallAfterItsReturnIsMade() throws Exception {
    hanging = true;
    breaker.acquire();
    assertThat(probes.tryAcquire(2, 30, SECONDS)).isTrue();
    assertThatThrownBy(breaker::acquire).hasMessageContaining("stopped answering");

    hanging = false;
    breaker.acquire().end(true);
  }

  private boolean probe() {
    boolean answers = !hanging;
    probes.release();
    long end = System.nanoTime() + Duration.ofMillis(2500).toNanos();
    while (!answers && System.nanoTime() - end < 0) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
    return answers;
  }
}

package org.roleseal.client.queue;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** Measures spans on a session's clock. */
public record Timing(InstantSource clock) {

  public Instant now() {
    return clock.instant();
  }

  /** It has also passed if the clock was put back, which must make nothing last longer. */
  public boolean hasPassed(Duration span, Instant since) {
    Instant now = now();
    return now.isBefore(since) || !now.isBefore(since.plus(span));
  }
}

package org.roleseal.inprocess;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** A clock that runs with the system's, and that a test can put forward, put back or stop. */
public final class SettableClock implements InstantSource {
  private volatile InstantSource source = InstantSource.system();
  private volatile Duration ahead = Duration.ZERO;

  @Override
  public Instant instant() {
    return source.instant().plus(ahead);
  }

  public synchronized void set(Instant now) {
    ahead = Duration.between(source.instant(), now);
  }

  /** From now on it moves only when told. */
  public synchronized void stop() {
    source = InstantSource.fixed(source.instant());
  }

  public synchronized void advance(Duration span) {
    ahead = ahead.plus(span);
  }
}

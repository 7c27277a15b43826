package org.roleseal.persistence;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.time.InstantSource;

/** The one place where the server reads the time of day, so that a test can set it. */
@ApplicationScoped
public class SystemClock implements InstantSource {
  @Override
  public Instant instant() {
    return Instant.now();
  }
}

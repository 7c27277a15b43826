package org.roleseal.api.history;

import java.time.Instant;

/**
 * A stretch of time about which a report cannot tell. That it lists nobody there means nothing.
 *
 * @param until the moment after the last
 */
public record UnknownStretch(Instant from, Instant until, Question about, String reason) {
  /** What is not known. */
  public enum Question {
    /** Who could have read. */
    ACCESS,
    /** Who did. */
    OPENS
  }
}

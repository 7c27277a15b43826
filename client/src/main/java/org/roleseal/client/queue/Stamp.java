package org.roleseal.client.queue;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.crypto.space.Attributes;

/** An entry's attributes but its name. */
record Stamp(Instant modified, boolean executable) {
  private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

  /** As a disk does, it keeps the nearest time that it can. */
  Stamp {
    modified = modified.isBefore(EARLIEST) ? EARLIEST : modified;
    modified = modified.isAfter(LATEST) ? LATEST : modified.truncatedTo(ChronoUnit.MILLIS);
  }

  static Stamp of(SpaceEntry entry) {
    return new Stamp(entry.attributes().modified(), entry.attributes().executable());
  }

  /** A millisecond on, so that two saves within one do not look alike. */
  Stamp next() {
    return new Stamp(modified.plusMillis(1), executable);
  }

  /** A time that {@link #next} has put a little ahead stays. */
  Stamp writtenAt(Instant now) {
    boolean isJustAhead = modified.isAfter(now) && modified.isBefore(now.plusSeconds(1));
    return isJustAhead ? this : new Stamp(now, executable);
  }

  Attributes named(String name) {
    return new Attributes(name, modified, executable);
  }
}

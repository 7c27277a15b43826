package org.roleseal.client.queue;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An entry's change in the queue, with what decides when it is sent. Only the change is on disk.
 */
final class Queued {
  Change change;

  /** When the user first and last changed it. What the sender queues itself is long due. */
  Instant first = Instant.EPOCH;

  Instant last = Instant.EPOCH;
  TemporaryNames.Kind kind = TemporaryNames.Kind.ORDINARY;
  boolean sending;
  int failures;
  @Nullable Setback setback;

  /** Why the last try failed, and how long the next one waits. */
  record Setback(String sentence, Instant at, Duration pause) {

    /** A hurry tries everything once more, and no more. */
    boolean isOver(Timing timing, boolean hurried) {
      return pause.isZero() || (!hurried && timing.hasPassed(pause, at));
    }

    Setback over() {
      return new Setback(sentence, at, Duration.ZERO);
    }
  }

  Queued(Change change) {
    this.change = change;
  }

  /** Notes an edit of the user's. The wait for a file's first byte does not count. */
  void edited(@Nullable Change before, Instant now) {
    Content content = before == null ? null : before.content();
    first = content == null || content.size() == 0 ? now : first;
    last = now;
    failures = 0;
    setback = null;
    kind =
        change.folder() || change.removed()
            ? TemporaryNames.Kind.ORDINARY
            : TemporaryNames.kindOf(change.place().name());
  }
}

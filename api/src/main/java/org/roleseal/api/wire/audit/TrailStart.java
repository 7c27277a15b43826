package org.roleseal.api.wire.audit;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.SignedCheckpoint;

/**
 * Where one side's chain begins. Both fields are absent until it is first pruned.
 *
 * @param checkpoint the one at the last record that was pruned
 * @param prunedThrough the time of that record
 */
public record TrailStart(@Nullable SignedCheckpoint checkpoint, @Nullable Instant prunedThrough) {
  public static final TrailStart UNPRUNED = new TrailStart(null, null);

  /** The number of the last record that was pruned, or 0. */
  public long number() {
    return checkpoint == null ? 0 : checkpoint.number();
  }
}

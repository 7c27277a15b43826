package org.roleseal.api.history;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One member, as a reviewer sees them.
 *
 * @param ways each way in which they are a member, in words
 * @param until when the last of those ends
 * @param disabled whether the directory has disabled them or lacks them, so that they open nothing
 *     for now
 * @param removable whether any way is theirs by name, which a reviewer can take away
 * @param digest of their ways, to send back with a decision
 */
public record ReviewedMember(
    String user,
    String userId,
    List<String> ways,
    @Nullable Instant until,
    boolean disabled,
    boolean removable,
    String digest,
    @Nullable LastConfirmation confirmed) {
  /**
   * Who last confirmed them, and when.
   *
   * @param changedSince whether they have had other ways in since, or another end
   */
  public record LastConfirmation(String by, String byId, Instant time, boolean changedSince) {}
}

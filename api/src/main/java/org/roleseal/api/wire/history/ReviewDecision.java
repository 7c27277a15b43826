package org.roleseal.api.wire.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reviewer's decision on some members of either a role or a space.
 *
 * @param note for the audit trail
 */
public record ReviewDecision(
    @Nullable String role,
    @Nullable String spaceId,
    List<SeenMember> members,
    @Nullable String note) {
  public static final int MAX_MEMBERS = 500;

  /**
   * One member.
   *
   * @param user their name or id
   * @param digest as the review showed it. If their ways have changed since, nothing is done
   */
  public record SeenMember(String user, @Nullable String digest) {}
}

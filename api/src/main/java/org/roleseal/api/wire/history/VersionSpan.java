package org.roleseal.api.wire.history;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of time in which some versions of a file opened on the same terms, each from when it
 * was stored.
 *
 * @param until the moment after the last
 */
public record VersionSpan(long first, long last, Instant from, Instant until, OpeningTerms terms) {
  /** The most that are told of one file. */
  public static final int MAX_SPANS = 1000;

  /**
   * For whom they opened.
   *
   * @param roleIds those of this organisation
   * @param ownerId only where they opened for the owner alone
   */
  public record OpeningTerms(
      Openness openness,
      List<String> roleIds,
      List<RoleAtPartner> partnerRoles,
      @Nullable String ownerId,
      @Nullable String spaceId) {}

  /** A partner's role, named as {@code ORG/ROLE}. */
  public record RoleAtPartner(String partnerId, String name) {}

  /** Which of those whose roles reached a version could open it. */
  public enum Openness {
    OPEN,
    /** It had been purged or pruned, and its saved copies still opened. */
    COPIES_ONLY,
    EXPIRED,
    RECALLED,
    /** An administrator had recalled it. */
    BARRED,
    /** It had been deleted or moved, and no copy opened. */
    GONE
  }
}

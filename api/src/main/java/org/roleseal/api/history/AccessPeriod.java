package org.roleseal.api.history;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of time in which someone could have read a file or a space, in one way.
 *
 * @param user today's name; absent where only the role is told
 * @param until the moment after the last; absent if it lasted to the end of the report
 * @param versions such as {@code 3} or {@code 3 to 5}, each from when it was stored; absent for a
 *     space
 * @param chain from the role that they held down to one of the file's, under the names of that time
 * @param group the path of the group that gave the role
 * @param copyOnly whether these versions had been deleted, so that only a saved copy opened
 */
public record AccessPeriod(
    @Nullable String user,
    @Nullable String userId,
    Instant from,
    @Nullable Instant until,
    @Nullable String versions,
    List<String> chain,
    Basis basis,
    @Nullable String group,
    boolean copyOnly) {
  /** Why they held the first role of the chain. */
  public enum Basis {
    /** It was granted to them, or they were let into the space, by name. */
    GRANT,
    /** They asked for it, and a manager approved. */
    REQUEST,
    GROUP,
    EMERGENCY,
    /** This stands for all who held the role. The caller may not list them. */
    ROLE,
    /**
     * This stands for all at a partner who held the role or a senior of it. Only the partner can
     * list them.
     */
    PARTNER;

    /** In words, such as "by name". */
    public String words(@Nullable String group) {
      return switch (this) {
        case GRANT -> "by name";
        case REQUEST -> "on request";
        case GROUP -> "in the group " + group;
        case EMERGENCY -> "in an emergency";
        case ROLE -> "every holder";
        case PARTNER -> "at a partner";
      };
    }
  }
}

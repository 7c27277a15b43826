package org.roleseal.persistence.authority;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.RoleId;

/**
 * One thing that bore on who had access.
 *
 * @param scope a user's id, or one of the scopes below
 * @param role {@link #NO_ROLE} where its kind has none
 * @param ends when it was to end by itself, no finer than the databases keep it
 */
public record Fact(String scope, Kind kind, RoleId role, String detail, @Nullable Instant ends) {
  public static final RoleId NO_ROLE = new RoleId(0);

  /** The scope of the hierarchy, the agreements and the recovery key. */
  public static final String BOARD = "/";

  /** The scope of the stretches that are not known. */
  public static final String UNKNOWN = "//";

  /** What a fact says. */
  public enum Kind {
    /** The user held the role. The detail is the basis, and after a space any group's path. */
    HOLDS,
    /** The user could open nothing. The detail says why. */
    BARRED,
    /** The user whose id is the detail managed the space. */
    MANAGES,
    /** The role whose id is the detail was directly above this one. */
    SENIOR,
    /** The role had the detail as its name. */
    NAME,
    /** Files could pass to the partner whose id is the detail. */
    SENDS,
    /**
     * The space of this readers' role let in a partner's role: the partner's id, a space, and the
     * role's name.
     */
    SHARED,
    RECOVERY_KEY,
    BEFORE_UPGRADE,
    RESTORED
  }

  /** One without an end of its own. */
  public Fact(String scope, Kind kind, RoleId role, String detail) {
    this(scope, kind, role, detail, null);
  }

  public static String scopeOfSpace(String spaceId) {
    return "/" + spaceId;
  }
}

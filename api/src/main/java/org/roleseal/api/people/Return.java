package org.roleseal.api.people;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A user or a mapped group that left the directory, who or what stands in its place today, and what
 * joining the two would do.
 *
 * @param name a user's name, or a group's path, today
 * @param revoked whether either user is revoked. Then joining revokes both, and passes nothing on
 * @param grants the direct grants that pass
 * @param roles those whose management passes, or those that the group gave
 * @param digest of the rest, by which the server tells that it still holds
 */
public record Return(
    ReturnKind subject,
    String formerName,
    String formerId,
    String name,
    String id,
    Match match,
    boolean revoked,
    List<KeptGrant> grants,
    List<String> roles,
    String digest) {

  /** What has come back. */
  public enum ReturnKind {
    USER,
    GROUP
  }

  /** What speaks for the two being one. */
  public enum Match {
    /** Keycloak has both from the same LDAP entry. */
    SAME_ENTRY,
    /** Nothing but the name, which may have gone to someone else. */
    NAME,
    /** They come from different LDAP entries, and so are likely to be two people. */
    OTHER_ENTRY,
    /** They were joined before, and only files can be left to pass. */
    JOINED
  }

  /** A direct grant, with its end if it has one. */
  public record KeptGrant(String role, @Nullable Instant until) {}
}

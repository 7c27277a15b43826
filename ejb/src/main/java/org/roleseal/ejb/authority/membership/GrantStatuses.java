package org.roleseal.ejb.authority.membership;

import java.time.Instant;
import java.util.Optional;
import org.roleseal.api.people.GrantStatus;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.UserEntity;

/** What a grant would replace, and the refusal if that is not what its maker saw. */
final class GrantStatuses {
  static final GrantStatus NONE = new GrantStatus(false, false, null);

  private GrantStatuses() {}

  static GrantStatus of(Holdings holdings, RoleEntity role, Instant now) {
    Optional<GrantEntity> direct = holdings.grant(role.id()).filter(grant -> grant.isDirect(now));
    return new GrantStatus(
        holdings.user().revoked(),
        direct.isPresent(),
        direct.map(GrantEntity::directUntil).orElse(null));
  }

  static Refusal outdated(GrantStatus seen, GrantStatus today, UserEntity user, RoleEntity role) {
    return Refusal.conflict(
        "Nothing was changed, because %s %s: look at it again."
            .formatted(
                Names.quote(user.name()), difference(seen, today, Names.quote(role.name()))));
  }

  private static String difference(GrantStatus seen, GrantStatus today, String role) {
    if (today.revoked() != seen.revoked()) {
      return today.revoked() ? "was revoked" : "was let back in meanwhile";
    } else if (today.direct() != seen.direct()) {
      return today.direct()
          ? "holds " + role + " already"
          : "has no direct grant of " + role + " any more";
    }
    return "was given another end for " + role + " meanwhile";
  }
}

package org.roleseal.ejb.authority.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.roleseal.api.imports.ImportChange.Kind;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.membership.Grants;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.ImportStepEntity;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.UserEntity;

/**
 * Makes one user's steps of an import. The import is accepted already, so a step that no longer
 * fits is left out, and never refused.
 */
@ApplicationScoped
public class UserSteps {
  @Inject private RoleRecords roles;
  @Inject private Grants grants;

  void make(Change change, Holdings holdings, List<ImportStepEntity> steps) {
    holdings.user().rename(steps.getFirst().userName());
    List<Grants.Order> orders = new ArrayList<>();
    for (ImportStepEntity step : steps) {
      RoleEntity role = roles.get(step.role());
      Optional<GrantEntity> held =
          holdings.grant(role.id()).filter(grant -> grant.isDirect(change.now()));
      if (step.kind() == Kind.REVOKE) {
        held.ifPresent(_ -> grants.revoke(change, holdings, role));
      } else if (step.isLeftOut()
          || role.retired()
          || isGone(holdings.user(), step)
          || !findsWhatWasPlanned(step, held)) {
        step.leaveOut();
      } else if (hasEnded(step, change.now())) {
        held.ifPresentOrElse(_ -> grants.revoke(change, holdings, role), step::leaveOut);
      } else {
        orders.add(new Grants.Order(role, step.until()));
      }
    }
    if (!orders.isEmpty()) {
      grants.reinstate(change, holdings);
      grants.grantAll(change, holdings, orders);
    }
    change.publish(holdings);
  }

  private static boolean isGone(UserEntity user, ImportStepEntity step) {
    return (user.revoked() && !step.reinstates()) || user.isGone();
  }

  /**
   * An end date that someone has set meanwhile is kept, and changing an end date never grants a
   * role.
   */
  private static boolean findsWhatWasPlanned(ImportStepEntity step, Optional<GrantEntity> held) {
    return step.kind() == Kind.GRANT
        ? held.stream().allMatch(grant -> Objects.equals(grant.directUntil(), step.until()))
        : held.stream().anyMatch(grant -> Objects.equals(grant.directUntil(), step.formerUntil()));
  }

  private static boolean hasEnded(ImportStepEntity step, Instant now) {
    Instant until = step.until();
    return until != null && !until.isAfter(now);
  }
}

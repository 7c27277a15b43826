package org.roleseal.ejb.authority.spaces;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.membership.Grants;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.SpaceEntity;

/**
 * Lets people into a space by name. Each has one direct grant, of the editors' role or of the
 * readers'. A manager also manages the editors' role.
 */
@ApplicationScoped
public class UserAllowances {
  @Inject private RoleRecords roles;
  @Inject private ManagerRecords managers;
  @Inject private Grants grants;

  /** Gives exactly this right, in place of any that they had by name. */
  public void allow(
      Change change,
      SpaceEntity space,
      Holdings holdings,
      SpaceRight right,
      @Nullable Instant until) {
    boolean edits = right.includes(SpaceRight.EDIT);
    RoleEntity editors = roles.get(space.editors());
    if (right != SpaceRight.MANAGE) {
      dismiss(change, editors, holdings);
    }
    revoke(change, holdings, edits ? space.readers() : space.editors());
    RoleEntity role = edits ? editors : roles.get(space.readers());
    if (direct(change, holdings, role.id())
        .filter(had -> Objects.equals(had.directUntil(), until))
        .isEmpty()) {
      grants.grant(change, holdings, role, until);
    }
    if (right == SpaceRight.MANAGE && managers.add(holdings.user().id(), editors.id())) {
      change.record(AuditKind.MANAGER_ADDED, holdings.user(), editors);
      change.publishSpace(space.id());
    }
  }

  /** Returns whether they had any right by name. */
  boolean deny(Change change, SpaceEntity space, Holdings holdings) {
    boolean managed = dismiss(change, roles.get(space.editors()), holdings);
    boolean edited = revoke(change, holdings, space.editors());
    boolean read = revoke(change, holdings, space.readers());
    return managed || edited || read;
  }

  private boolean dismiss(Change change, RoleEntity editors, Holdings holdings) {
    if (!managers.remove(holdings.user().id(), editors.id())) {
      return false;
    }
    Event removed = change.record(AuditKind.MANAGER_REMOVED, holdings.user(), editors);
    if (!managers.isManaged(editors.id())) {
      removed.detail("the space has no other manager");
    }
    change.publishManagersOf(editors);
    return true;
  }

  private boolean revoke(Change change, Holdings holdings, RoleId role) {
    boolean held = direct(change, holdings, role).isPresent();
    if (held) {
      grants.revoke(change, holdings, roles.get(role));
    }
    return held;
  }

  private static Optional<GrantEntity> direct(Change change, Holdings holdings, RoleId role) {
    return holdings.grant(role).filter(grant -> grant.isDirect(change.now()));
  }
}

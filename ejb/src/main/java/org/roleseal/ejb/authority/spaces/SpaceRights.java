package org.roleseal.ejb.authority.spaces;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.SpaceRecords;
import org.roleseal.persistence.authority.UserRecords;

/** Who may see a space at the authority, and who may change it. To all others it does not exist. */
@ApplicationScoped
public class SpaceRights {
  @Inject private SpaceRecords records;
  @Inject private ManagerRecords managers;
  @Inject private RoleRecords roles;
  @Inject private UserRecords users;
  @Inject private InstantSource clock;

  /** For its members and managers, and for administrators and auditors. */
  SpaceEntity visible(Caller caller, String spaceId) {
    return records
        .find(Ids.parse(spaceId, "a space"))
        .filter(space -> sees(caller, space))
        .orElseThrow(() -> unknown(spaceId));
  }

  SpaceEntity visibleNamed(Caller caller, String name) {
    return records
        .named(name)
        .filter(space -> sees(caller, space))
        .orElseThrow(() -> unknown(name));
  }

  /** For its managers and for administrators. */
  public SpaceEntity managed(Caller caller, String spaceId) {
    SpaceEntity space = visible(caller, spaceId);
    if (!caller.administrator() && !manages(caller, space)) {
      throw Refusal.notAllowed(
          "You do not manage the space "
              + Names.quote(space.name())
              + ": ask one of its managers, or an administrator.");
    }
    return space;
  }

  /** An administrator may take the last manager off, as they can also name the next. */
  void checkStillManaged(Caller caller, SpaceEntity space) {
    if (!caller.administrator() && !managers.isManaged(space.editors())) {
      throw Refusal.invalid(
          "You are the last manager of the space "
              + Names.quote(space.name())
              + ": let someone else manage it first.");
    }
  }

  /** The roles of the caller's live grants. */
  private Set<RoleId> heldBy(Caller caller) {
    return users.holdings(caller.id()).stream()
        .flatMap(holdings -> holdings.grants().stream())
        .filter(grant -> !grant.hasEnded(clock.instant()))
        .map(GrantEntity::role)
        .collect(Collectors.toSet());
  }

  /** Whether the caller holds one of these roles, or a senior of one. */
  boolean reaches(Caller caller, Set<RoleId> juniors) {
    return !Collections.disjoint(
        heldBy(caller), RoleRecords.hierarchyOf(roles.all()).audience(juniors));
  }

  private boolean sees(Caller caller, SpaceEntity space) {
    return caller.seesAll() || manages(caller, space) || reaches(caller, Set.of(space.readers()));
  }

  private boolean manages(Caller caller, SpaceEntity space) {
    return managers.managersOf(space.editors()).stream()
        .anyMatch(user -> user.id().equals(caller.id()));
  }

  private static Refusal unknown(String nameOrId) {
    return Refusal.notFound(
        "There is no space " + Names.quote(nameOrId) + " that you may see: list the spaces.");
  }
}

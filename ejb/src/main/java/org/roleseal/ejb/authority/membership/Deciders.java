package org.roleseal.ejb.authority.membership;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.access.Caller;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.Sight;
import org.roleseal.persistence.authority.SpaceRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/** Who answers for a role or a space: who decides its requests and reviews its emergencies. */
@ApplicationScoped
public class Deciders {
  @Inject private ManagerRecords managers;
  @Inject private SpaceRecords spaces;
  @Inject private UserRecords users;

  /** An administrator decides for every role, and a space's manager for both of its two. */
  public Predicate<RoleId> decidedBy(Caller caller) {
    return caller.administrator() ? _ -> true : managed(caller)::contains;
  }

  public Sight sightOf(Caller caller) {
    return caller.seesAll() ? Sight.EVERYTHING : new Sight(caller.id(), managed(caller));
  }

  /** The ids of the role's managers who are able to act. */
  public List<String> managersOf(RoleEntity role) {
    String spaceId = role.spaceId();
    return managers.managersOf(spaceId == null ? role.id() : spaces.get(spaceId).editors()).stream()
        .filter(user -> !user.isSuspended())
        .map(UserEntity::id)
        .toList();
  }

  private Set<RoleId> managed(Caller caller) {
    Set<RoleId> managed = new HashSet<>();
    if (!users.isRevoked(caller.id())) {
      for (RoleEntity role : managers.allOf(caller.id())) {
        managed.add(role.id());
        Optional.ofNullable(role.spaceId())
            .ifPresent(space -> managed.add(spaces.get(space).readers()));
      }
    }
    return managed;
  }
}

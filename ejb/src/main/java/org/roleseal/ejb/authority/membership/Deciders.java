package org.roleseal.ejb.authority.membership;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
  /** More joins of one person than this are taken for a circle. */
  private static final int MAX_JOINS = 100;

  @Inject private ManagerRecords managers;
  @Inject private SpaceRecords spaces;
  @Inject private UserRecords users;

  /** An administrator decides for every role, and a space's manager for both of its two. */
  public Predicate<RoleId> decidedBy(Caller caller) {
    return caller.administrator() ? _ -> true : managed(caller)::contains;
  }

  public Sight sightOf(Caller caller) {
    return caller.seesAll()
        ? Sight.EVERYTHING
        : new Sight(caller.id(), managed(caller));
  }

  /** The ids of the role's managers who are able to act. */
  public List<String> managersOf(RoleEntity role) {
    String spaceId = role.spaceId();
    return managers.managersOf(spaceId == null ? role.id() : spaces.get(spaceId).editors()).stream()
        .filter(user -> !user.isSuspended())
        .map(UserEntity::id)
        .toList();
  }

  /** Whether the caller is this user, also under an id to which the user was joined since. */
  public boolean isSamePerson(UserEntity user, Caller caller) {
    return Stream.iterate(
            user.id(),
            Objects::nonNull,
            id -> users.find(id).map(UserEntity::successor).orElse(null))
        .limit(MAX_JOINS)
        .anyMatch(caller.id()::equals);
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

package org.roleseal.ejb.authority.spaces;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.SpaceEntity;

/** The part of today's hierarchy that leads into one space. */
final class WaysIn {
  private final SpaceEntity space;
  private final Map<RoleId, String> names;
  private final Hierarchy hierarchy;
  private final Set<RoleId> editing;
  private final Map<RoleId, String> chains = new HashMap<>();

  WaysIn(SpaceEntity space, List<RoleEntity> all) {
    this.space = space;
    names = all.stream().collect(Collectors.toMap(RoleEntity::id, RoleEntity::name));
    hierarchy = RoleRecords.hierarchyOf(all).above(List.of(space.readers()));
    editing = hierarchy.audience(List.of(space.editors()));
  }

  /** Every role whose holders read the space, its own two included. */
  Set<RoleId> audience() {
    return Set.copyOf(hierarchy.topDown());
  }

  /** For a role of the audience. */
  SpaceRight rightOf(RoleId role) {
    return editing.contains(role) ? SpaceRight.EDIT : SpaceRight.READ;
  }

  /** The ordinary roles that are let in themselves, each with what it was given. */
  Stream<Allowance> linked() {
    return Stream.concat(
        linked(space.editors(), SpaceRight.EDIT), linked(space.readers(), SpaceRight.READ));
  }

  /** From an ordinary role of the audience down to the one that gives it its right. */
  String chain(RoleId role) {
    return chains.computeIfAbsent(
        role,
        _ -> {
          List<RoleId> chain =
              hierarchy.chain(role, editing.contains(role) ? space.editors() : space.readers());
          return chain.subList(0, chain.size() - 1).stream()
              .map(this::name)
              .collect(Collectors.joining(" > "));
        });
  }

  private Stream<Allowance> linked(RoleId junior, SpaceRight right) {
    return hierarchy.directSeniors(junior).stream()
        .filter(senior -> !senior.equals(space.editors()))
        .map(senior -> new Allowance(Grantee.role(name(senior)), right, null));
  }

  private String name(RoleId role) {
    return requireNonNull(names.get(role));
  }
}

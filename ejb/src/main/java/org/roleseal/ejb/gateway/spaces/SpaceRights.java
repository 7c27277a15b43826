package org.roleseal.ejb.gateway.spaces;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.spaces.SpaceInfo;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.SpaceStateRecords;

/**
 * The one place that decides a user's right in a space of this organisation. It goes by today's
 * board and memberships, so a change asks again once it holds the space's lock.
 */
@ApplicationScoped
public class SpaceRights {
  /** All that decides one user's rights. */
  private record Holder(Set<RoleId> reach, Set<String> managed, boolean overseer) {
    Optional<SpaceRight> rightIn(Space space) {
      if (reach.contains(space.editors())) {
        return Optional.of(managed.contains(space.id()) ? SpaceRight.MANAGE : SpaceRight.EDIT);
      } else if (reach.contains(space.readers())) {
        return Optional.of(SpaceRight.READ);
      }
      return overseer ? Optional.of(SpaceRight.LIST) : Optional.empty();
    }
  }

  @Inject private Gateway gateway;
  @Inject private Readers readers;
  @Inject private SpaceStateRecords states;

  /** By name. */
  public List<SpaceInfo> visibleTo(Caller caller, Epoch epoch) {
    readers.checkNotRevoked(caller.id());
    Holder holder = holder(epoch, caller.id(), caller.seesAll());
    Set<String> arrived = states.ids();
    return epoch.board().spaces().stream()
        .filter(space -> arrived.contains(space.id()))
        .sorted(Comparator.comparing(Space::name))
        .flatMap(space -> holder.rightIn(space).map(right -> info(epoch, space, right)).stream())
        .toList();
  }

  /** Refuses a caller who may not even see the space's names. */
  public SpaceAccess toList(Caller caller, String spaceId) {
    return require(caller.id(), caller.seesAll(), spaceId, SpaceRight.LIST);
  }

  /** Being an administrator or an auditor counts for nothing here. */
  public SpaceAccess require(String userId, String spaceId, SpaceRight needed) {
    return require(userId, false, spaceId, needed);
  }

  /** False for the null id of an own file's space. */
  public boolean isManager(@Nullable String spaceId, String userId) {
    return spaceId != null && managedBy(userId).contains(spaceId);
  }

  /** The ids of the spaces in which the user has {@link SpaceRight#MANAGE}. */
  public Set<String> managedBy(String userId) {
    Set<String> named = states.managedBy(userId);
    if (named.isEmpty() || readers.isRevoked(userId)) {
      return Set.of();
    }
    Epoch epoch = gateway.epoch();
    Holder holder = new Holder(epoch.reach(readers.roles(userId)), named, false);
    return named.stream()
        .filter(
            id ->
                epoch
                    .board()
                    .space(id)
                    .flatMap(holder::rightIn)
                    .equals(Optional.of(SpaceRight.MANAGE)))
        .collect(Collectors.toSet());
  }

  /**
   * How a sight applies to the files of one space, if at all. A manager sees them as an owner
   * would. A partner sees them as a reader here does, if it asks by a role that the space has
   * today, so that a version whose header is still to come is not said to be missing.
   */
  public Optional<FileFilter.Sight> within(FileFilter.Sight sight, String spaceId) {
    if (sight.ownerId() != null && isManager(spaceId, sight.ownerId())) {
      return Optional.of(new FileFilter.Sight(sight.organisation(), sight.roles(), spaceId));
    }
    OrganisationId home = gateway.epoch().organisation();
    if (Collections.disjoint(readingRoles(spaceId, sight.organisation()), sight.roles())) {
      return Optional.empty();
    }
    return Optional.of(
        sight.organisation().equals(home)
            ? sight
            : new FileFilter.Sight(home, readingRoles(spaceId, home), null));
  }

  /** The roles of this organisation or of a partner that the space's policy names today. */
  public Set<RoleId> readingRoles(String spaceId, OrganisationId organisation) {
    Board board = gateway.epoch().board();
    return board
        .space(spaceId)
        .map(space -> space.policy(board.organisation()).rolesIn(organisation))
        .orElse(Set.of());
  }

  private SpaceAccess require(String userId, boolean overseer, String spaceId, SpaceRight needed) {
    readers.checkNotRevoked(userId);
    Epoch epoch = gateway.epoch();
    Space space =
        epoch
            .board()
            .space(spaceId)
            .orElseThrow(
                () -> Refusal.notFound("There is no such space: list the spaces to see yours."));
    SpaceRight right =
        holder(epoch, userId, overseer)
            .rightIn(space)
            .filter(held -> held.includes(needed))
            .orElseThrow(() -> lacking(space, needed));
    return new SpaceAccess(epoch, space, right);
  }

  private Holder holder(Epoch epoch, String userId, boolean overseer) {
    return new Holder(epoch.reach(readers.roles(userId)), states.managedBy(userId), overseer);
  }

  private static SpaceInfo info(Epoch epoch, Space space, SpaceRight right) {
    return new SpaceInfo(
        space.id(),
        space.name(),
        epoch.board().name(),
        epoch.organisation().toString(),
        right,
        space.archived());
  }

  private static Refusal lacking(Space space, SpaceRight needed) {
    String name = Names.quote(space.name());
    return Refusal.notAllowed(
        switch (needed) {
          case LIST, READ -> "You are not in the space " + name + ": ask one of its managers.";
          case EDIT -> "You may not edit the space " + name + ": ask one of its managers.";
          case MANAGE -> "Only a manager of the space " + name + " can do this: ask one.";
        });
  }
}

package org.roleseal.ejb.authority.groups;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.ejb.authority.directory.Directory;
import org.roleseal.ejb.authority.directory.DirectoryGroup;
import org.roleseal.ejb.authority.directory.DirectoryGroups;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.directory.UserReading;
import org.roleseal.persistence.authority.GroupRecords.KnownUser;
import org.roleseal.persistence.authority.GroupRecords.Seat;
import org.roleseal.persistence.authority.UserEntity.Presence;

/**
 * One reading of the directory, which any failure ends. Keycloak pages by offset, so a listing may
 * skip someone: nobody counts as gone until a look-up of their own has confirmed it.
 */
final class Survey {
  private final Directory directory;
  private final DirectoryGroups groups;
  private final UserReading users;
  private final Map<String, Optional<DirectoryGroup>> groupsSeen = new HashMap<>();

  Survey(Directory directory, DirectoryGroups groups) {
    this.directory = directory;
    this.groups = groups;
    this.users = directory.newReading();
  }

  Findings compare(Set<String> groupIds, Set<Seat> seated, List<KnownUser> known) {
    // First, so that a wrong address fails here and does not read as everyone being deleted.
    directory.countUsers();
    Set<Seat> listed = listSeats(groupIds);
    List<KnownUser> changed = changedUsers(known, listed);
    Set<Seat> left =
        seated.stream()
            .filter(seat -> !listed.contains(seat) && !isStillHeld(seat))
            .collect(Collectors.toSet());
    users.finish();
    listed.removeAll(seated);
    return new Findings(
        groupIds.stream().collect(Collectors.toMap(id -> id, this::group)), changed, listed, left);
  }

  private Set<Seat> listSeats(Set<String> groupIds) {
    Set<Seat> seats = new HashSet<>();
    for (String id : groupIds) {
      for (DirectoryUser member : group(id).map(groups::members).orElse(List.of())) {
        users.listed(member);
        seats.add(new Seat(id, member.id()));
      }
    }
    return seats;
  }

  private List<KnownUser> changedUsers(List<KnownUser> known, Set<Seat> seats) {
    users.expect(
        known.stream()
            .filter(user -> user.presence() != Presence.DELETED)
            .map(KnownUser::id)
            .toList());
    Map<String, KnownUser> today = new HashMap<>();
    seats.forEach(
        seat -> today.put(seat.userId(), present(users.user(seat.userId()).orElseThrow())));
    for (KnownUser before : known) {
      today.put(before.id(), today(before));
      today.remove(before.id(), before);
    }
    return List.copyOf(today.values());
  }

  /** The deleted are not looked up again, or every reading would cost more than the last. */
  private KnownUser today(KnownUser before) {
    if (before.presence() == Presence.DELETED && !users.has(before.id())) {
      return before;
    }
    return users
        .user(before.id())
        .map(Survey::present)
        .orElseGet(() -> new KnownUser(before.id(), before.name(), Presence.DELETED));
  }

  private boolean isStillHeld(Seat seat) {
    if (group(seat.groupId()).isEmpty() || users.user(seat.userId()).isEmpty()) {
      return false;
    }
    users.refresh(seat.userId());
    return groups.of(seat.userId()).stream().anyMatch(own -> isWithin(own, seat.groupId()));
  }

  private boolean isWithin(DirectoryGroup group, String outerId) {
    String parent = group.parentId();
    return group.id().equals(outerId)
        || (parent != null && group(parent).filter(up -> isWithin(up, outerId)).isPresent());
  }

  private Optional<DirectoryGroup> group(String id) {
    return groupsSeen.computeIfAbsent(id, groups::withId);
  }

  private static KnownUser present(DirectoryUser user) {
    return new KnownUser(
        user.id(), user.username(), user.enabled() ? Presence.ENABLED : Presence.DISABLED);
  }
}

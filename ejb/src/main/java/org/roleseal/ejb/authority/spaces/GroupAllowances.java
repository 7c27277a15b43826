package org.roleseal.ejb.authority.spaces;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.directory.DirectoryGroup;
import org.roleseal.ejb.authority.directory.DirectoryGroups;
import org.roleseal.ejb.authority.groups.GroupGrants;
import org.roleseal.ejb.authority.groups.Synchroniser;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.MappingEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.UserRecords;

/** Lets directory groups into a space, each by one mapping to one of its two roles. */
@ApplicationScoped
public class GroupAllowances {
  @Inject private DirectoryGroups directory;
  @Inject private GroupRecords records;
  @Inject private RoleRecords roles;
  @Inject private UserRecords users;
  @Inject private GroupGrants grants;
  @Inject private Synchroniser synchroniser;
  @Inject private SpaceRights rights;
  @Inject private Changes changes;

  void allow(Caller caller, String spaceId, String typed, SpaceRight right) {
    String path = DirectoryGroups.path(typed);
    DirectoryGroup group = directory.at(path).orElseThrow(() -> DirectoryGroups.unknown(path));
    changes.run(change -> map(change, rights.managed(caller, spaceId), group, right));
    try {
      synchroniser.run();
    } catch (Refusal e) {
      throw Refusal.unreachable(
          "The group is let in, which takes effect with the next synchronisation. "
              + e.problem().detail());
    }
  }

  /** Needs no directory, unless the group has been renamed since it was last read. */
  boolean deny(Caller caller, SpaceEntity space, String typed) {
    String path = DirectoryGroups.path(typed);
    Set<String> ids =
        of(space).stream()
            .filter(mapping -> Names.nfc(mapping.path()).equals(Names.nfc(path)))
            .map(MappingEntity::groupId)
            .collect(Collectors.toCollection(HashSet::new));
    if (ids.isEmpty()) {
      directory.at(path).ifPresent(renamed -> ids.add(renamed.id()));
    }
    return changes.call(
        change ->
            unmap(
                change,
                rights.managed(caller, space.id()),
                mapping -> ids.contains(mapping.groupId())));
  }

  private void map(Change change, SpaceEntity space, DirectoryGroup group, SpaceRight right) {
    RoleId role = right == SpaceRight.EDIT ? space.editors() : space.readers();
    Predicate<MappingEntity> ofGroup = mapping -> mapping.groupId().equals(group.id());
    // The new mapping comes first, so that the group's members are neither forgotten nor shut out.
    if (of(space).stream().filter(ofGroup).noneMatch(mapping -> mapping.role().equals(role))) {
      records.add(new MappingEntity(group.id(), group.path(), role));
      change.record(AuditKind.GROUP_MAPPED, roles.get(role)).detail(group.path());
    }
    unmap(change, space, ofGroup.and(mapping -> !mapping.role().equals(role)));
  }

  private boolean unmap(Change change, SpaceEntity space, Predicate<MappingEntity> which) {
    List<MappingEntity> going = of(space).stream().filter(which).toList();
    for (MappingEntity mapping : going) {
      change
          .record(AuditKind.GROUP_UNMAPPED, roles.get(mapping.role()))
          .subject(mapping.groupId(), mapping.path())
          .detail(mapping.path());
      records.remove(one -> one.id().equals(mapping.id()));
      grants.reconcile(change, users.holdings(records.holdersFromGroups(mapping.role())));
    }
    return !going.isEmpty();
  }

  private List<MappingEntity> of(SpaceEntity space) {
    return records.mappingsTo(Set.of(space.editors(), space.readers()));
  }
}

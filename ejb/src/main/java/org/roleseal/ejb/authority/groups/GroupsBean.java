package org.roleseal.ejb.authority.groups;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.groups.GroupMapping;
import org.roleseal.api.groups.Synchronised;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.groups.MappingRequest;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.directory.DirectoryGroup;
import org.roleseal.ejb.authority.directory.DirectoryGroups;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.ejb.authority.membership.Grants;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.MappingEntity;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.UserRecords;

/** Maps roles to Keycloak groups, and synchronises on demand. */
@Stateless
@RolesAllowed(Caller.ADMINISTRATOR)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class GroupsBean {
  @Inject private DirectoryGroups directory;
  @Inject private GroupRecords records;
  @Inject private UserRecords users;
  @Inject private RoleRecords roles;
  @Inject private OrganisationRecords organisation;
  @Inject private RoleNames roleNames;
  @Inject private GroupGrants grants;
  @Inject private Synchroniser synchroniser;
  @Inject private Changes changes;

  @RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public Page<GroupMapping> list(@Nullable String after) {
    return Paging.pageOfAll(
        records.mappings().stream()
            .filter(mapping -> !roles.get(mapping.role()).isOfSpace())
            .toList(),
        after,
        mapping -> mapping.path() + " " + mapping.id(),
        this::describe);
  }

  public GroupMapping map(MappingRequest request) {
    String path = DirectoryGroups.path(request.group());
    DirectoryGroup group = directory.at(path).orElseThrow(() -> DirectoryGroups.unknown(path));
    MappingEntity mapping = changes.call(change -> map(change, group, request.role()));
    try {
      synchroniser.run();
    } catch (Refusal e) {
      throw Refusal.unreachable(
          "The mapping is recorded, and takes effect with the next synchronisation. "
              + e.problem().detail());
    }
    return describe(mapping);
  }

  /** Needs no directory, unless the group has been renamed since it was last read. */
  public void unmap(String group, String roleName) {
    String path = DirectoryGroups.path(group);
    Set<String> ids =
        records.mappings().stream()
            .filter(mapping -> Names.nfc(mapping.path()).equals(Names.nfc(path)))
            .map(MappingEntity::groupId)
            .collect(Collectors.toCollection(HashSet::new));
    if (ids.isEmpty()) {
      directory.at(path).ifPresent(renamed -> ids.add(renamed.id()));
    }
    changes.run(change -> unmap(change, ids, path, roleNames.find(roleName)));
  }

  public Synchronised synchronise() {
    return synchroniser.run();
  }

  private MappingEntity map(Change change, DirectoryGroup group, String roleName) {
    RoleEntity role = roleNames.find(roleName);
    Grants.checkGrantable(role);
    Optional<MappingEntity> known =
        records.mappings().stream().filter(of(Set.of(group.id()), role)).findAny();
    if (known.isPresent()) {
      known.get().seeAt(group.path());
      return known.get();
    }
    MappingEntity mapping = new MappingEntity(group.id(), group.path(), role.id());
    records.add(mapping);
    change.record(AuditKind.GROUP_MAPPED, role).detail(group.path());
    return mapping;
  }

  private void unmap(Change change, Set<String> groupIds, String path, RoleEntity role) {
    List<MappingEntity> mappings = records.mappings().stream().filter(of(groupIds, role)).toList();
    if (mappings.isEmpty()) {
      throw Refusal.notFound(
          "The group %s is not mapped to %s: list the groups to see which are."
              .formatted(Names.quote(path), Names.quote(role.name())));
    }
    records.remove(of(groupIds, role));
    mappings.forEach(
        mapping ->
            change
                .record(AuditKind.GROUP_UNMAPPED, role)
                .subject(mapping.groupId(), path)
                .detail(path));
    grants.reconcile(change, users.holdings(records.holdersFromGroups(role.id())));
  }

  private GroupMapping describe(MappingEntity mapping) {
    return new GroupMapping(
        mapping.path(),
        mapping.groupId(),
        roles.get(mapping.role()).name(),
        records.countMembers(mapping.groupId()),
        mapping.missing(),
        organisation.get().synchronised());
  }

  private static Predicate<MappingEntity> of(Set<String> groupIds, RoleEntity role) {
    return mapping -> groupIds.contains(mapping.groupId()) && mapping.role().equals(role.id());
  }
}

package org.roleseal.ejb.authority.absence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.people.Return;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.directory.DirectoryGroup;
import org.roleseal.ejb.authority.directory.DirectoryGroups;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.MappingEntity;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;

/** Moves the mappings of a group that Keycloak has lost to the one that stands at its path. */
@ApplicationScoped
public class GroupJoins {
  @Inject private DirectoryGroups directory;
  @Inject private GroupRecords records;
  @Inject private RoleRecords roles;

  List<Return> previews() {
    return records.mappings().stream()
        .filter(MappingEntity::missing)
        .collect(Collectors.toMap(MappingEntity::groupId, MappingEntity::path, (path, _) -> path))
        .entrySet()
        .stream()
        .flatMap(
            lost ->
                directory.at(lost.getValue()).flatMap(at -> preview(lost.getKey(), at)).stream())
        .toList();
  }

  /** Returns nothing unless the former group is mapped to a role and missing from the directory. */
  Optional<Return> preview(String formerId, DirectoryGroup group) {
    List<MappingEntity> lost = mappingsOf(formerId);
    if (lost.isEmpty() || !lost.getFirst().missing() || formerId.equals(group.id())) {
      return Optional.empty();
    }
    return Optional.of(
        Digests.add(
            new Return(
                Return.ReturnKind.GROUP,
                lost.getFirst().path(),
                formerId,
                group.path(),
                group.id(),
                Return.Match.NAME,
                false,
                List.of(),
                lost.stream().map(mapping -> roles.get(mapping.role()).name()).sorted().toList(),
                "")));
  }

  /** Its members get their roles from the next synchronisation. */
  void join(Change change, String formerId, DirectoryGroup group) {
    for (MappingEntity lost : mappingsOf(formerId)) {
      RoleEntity role = roles.get(lost.role());
      change
          .record(AuditKind.GROUP_UNMAPPED, role)
          .subject(formerId, lost.path())
          .detail(lost.path());
      if (mappingsOf(group.id()).stream().noneMatch(known -> known.role().equals(role.id()))) {
        records.add(new MappingEntity(group.id(), group.path(), role.id()));
        change.record(AuditKind.GROUP_MAPPED, role).detail(group.path());
      }
    }
    records.remove(mapping -> mapping.groupId().equals(formerId));
  }

  private List<MappingEntity> mappingsOf(String groupId) {
    return records.mappings().stream().filter(one -> one.groupId().equals(groupId)).toList();
  }
}

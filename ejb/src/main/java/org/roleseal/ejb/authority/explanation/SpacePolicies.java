package org.roleseal.ejb.authority.explanation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.api.wire.people.FilePolicy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.spaces.PartnerRoles;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.SpaceRecords;
import org.roleseal.persistence.authority.UserEntity;

/** A file in a space opens for those whom the space lets in today, whatever its headers say. */
@ApplicationScoped
public class SpacePolicies {
  @Inject private Keyring keyring;
  @Inject private SpaceRecords records;
  @Inject private PartnerRoles partnerRoles;
  @Inject private ManagerRecords managers;

  /** Empty for someone's own file, and for any file of a partner's. */
  Optional<SpaceEntity> spaceOf(FilePolicy file) {
    String id = file.spaceId();
    if (id == null || !OrganisationId.parse(file.originId()).equals(keyring.secrets().id())) {
      return Optional.empty();
    }
    return Optional.of(
        records
            .find(Ids.parse(id, "a space"))
            .orElseThrow(() -> Refusal.notFound("There is no such space: list the spaces.")));
  }

  Set<String> managersOf(SpaceEntity space) {
    return managers.managersOf(space.editors()).stream()
        .map(UserEntity::id)
        .collect(Collectors.toSet());
  }

  /**
   * Leaves out the partners that were taken off, and describes a whole space by its partners'
   * roles.
   */
  FilePolicy today(FilePolicy file) {
    SpaceEntity space = spaceOf(file).orElse(null);
    if (space == null) {
      return file;
    }
    List<String> shared =
        records.partnerRoles(space.id()).stream().map(partnerRoles::nameOf).toList();
    if (file.versions() == null) {
      return new FilePolicy(file.originId(), shared, null, null, space.id());
    }
    Set<String> partners =
        shared.stream().map(SpacePolicies::partnerIn).collect(Collectors.toSet());
    // It goes by partners and not by their roles, whose names the authority may know out of date.
    return file.keeping(role -> partners.contains(partnerIn(role)));
  }

  private static String partnerIn(String role) {
    return role.substring(0, Math.max(0, role.indexOf('/')));
  }
}

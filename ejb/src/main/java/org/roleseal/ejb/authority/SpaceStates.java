package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.signing.VerifyingKey;
import org.roleseal.ejb.seam.message.SpaceState;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.SpaceKeyFilesEntity;
import org.roleseal.persistence.authority.SpacePartnerEntity;
import org.roleseal.persistence.authority.SpaceRecords;
import org.roleseal.persistence.authority.UserEntity;

/** What the board says of spaces, and what the gateway is told of them beside it. */
@ApplicationScoped
public class SpaceStates {
  @Inject private SpaceRecords records;
  @Inject private ManagerRecords managers;

  List<Space> onTheBoard() {
    Map<String, List<SpacePartnerEntity>> shared =
        records.partnerRoles().stream().collect(Collectors.groupingBy(SpacePartnerEntity::spaceId));
    return records.all().stream()
        .map(space -> entry(space, shared.getOrDefault(space.id(), List.of())))
        .toList();
  }

  /** Leaves out a new space whose keys are yet to be sealed, as sealing them publishes it. */
  List<SpaceState> of(Collection<String> spaceIds) {
    return spaceIds.stream().flatMap(id -> records.keyFiles(id).stream()).map(this::state).toList();
  }

  private SpaceState state(SpaceKeyFilesEntity files) {
    SpaceEntity space = records.get(files.spaceId());
    return new SpaceState(
        space.id(),
        files.nameKeyFile(),
        files.editorKeyFile(),
        managers.managersOf(space.editors()).stream().map(UserEntity::id).toList(),
        space.quota());
  }

  private static Space entry(SpaceEntity space, List<SpacePartnerEntity> partnerRoles) {
    return new Space(
        space.id(),
        space.name(),
        space.editors(),
        space.readers(),
        space.archived(),
        partnerRoles.stream()
            .collect(
                Collectors.groupingBy(
                    SpacePartnerEntity::partner,
                    Collectors.mapping(SpacePartnerEntity::role, Collectors.toSet()))),
        space.keys().nameKeyHash(),
        new VerifyingKey(space.keys().editorPublicKey()));
  }
}

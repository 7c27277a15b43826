package org.roleseal.ejb.authority.history;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.spaces.PartnerRoles;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.Fact;
import org.roleseal.persistence.authority.Fact.Kind;
import org.roleseal.persistence.authority.FactRecords;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.MappingEntity;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.SpacePartnerEntity;
import org.roleseal.persistence.authority.SpaceRecords;
import org.roleseal.persistence.authority.UserEntity;

/**
 * Keeps the history of access. It compares whole states, as the gateway is sent them, so no way of
 * changing one can be forgotten here.
 */
@ApplicationScoped
public class Historian {
  @Inject private FactRecords facts;
  @Inject private RoleRecords roles;
  @Inject private GroupRecords groups;
  @Inject private SpaceRecords spaces;
  @Inject private ManagerRecords managers;
  @Inject private AgreementRecords agreements;
  @Inject private PartnerRoles partnerRoles;

  /**
   * Notes these users and spaces, and if asked all that is on the board, as they are at the end of
   * a change.
   */
  public void note(Change change, Collection<Holdings> users, Set<String> spaceIds, boolean board) {
    Set<String> scopes = new LinkedHashSet<>();
    Set<Fact> today = new LinkedHashSet<>();
    Map<String, List<MappingEntity>> mappings =
        groups.mappingsOf(
            users.stream()
                .filter(held -> held.grants().stream().anyMatch(GrantEntity::isFromGroup))
                .map(held -> held.user().id())
                .toList());
    for (Holdings held : users) {
      scopes.add(held.user().id());
      addUser(today, held, mappings.getOrDefault(held.user().id(), List.of()), change.now());
    }
    for (String id : spaceIds) {
      scopes.add(Fact.scopeOfSpace(id));
      managers
          .managersOf(spaces.get(id).editors())
          .forEach(
              user ->
                  today.add(
                      new Fact(Fact.scopeOfSpace(id), Kind.MANAGES, Fact.NO_ROLE, user.id())));
    }
    if (board) {
      scopes.add(Fact.BOARD);
      addRoles(today);
      addOutsiders(today, change);
    }
    facts.replace(scopes, today, change.now());
  }

  /** Notes that a restore has lost all that happened from then until this change. */
  public void lostSince(Change change, Instant known) {
    facts.add(new Fact(Fact.UNKNOWN, Kind.RESTORED, Fact.NO_ROLE, ""), known, change.now());
  }

  /**
   * The same, when the gateway turns out to have applied changes that this authority does not know.
   * If the operator has told of that restore already, the gateway has only gone on by them until
   * now.
   */
  public void overtaken(Change change, Instant known, Instant applied) {
    lostSince(
        change,
        facts.unknown().stream()
            .filter(row -> row.fact().kind() == Kind.RESTORED)
            .flatMap(row -> Stream.ofNullable(row.closed()))
            .filter(applied::isBefore)
            .findFirst()
            .orElse(known));
  }

  private static void addUser(
      Set<Fact> today, Holdings held, List<MappingEntity> theirGroups, Instant now) {
    UserEntity user = held.user();
    if (user.revoked() || user.isSuspended()) {
      String why =
          user.revoked()
              ? "revoked"
              : user.isGone() ? "absent from the directory" : "disabled in the directory";
      today.add(new Fact(user.id(), Kind.BARRED, Fact.NO_ROLE, why));
    }
    for (GrantEntity grant : held.grants()) {
      Source.of(grant, theirGroups, now).forEach(source -> today.add(source.toFact(grant)));
    }
  }

  private void addRoles(Set<Fact> today) {
    for (RoleEntity role : roles.all()) {
      today.add(new Fact(Fact.BOARD, Kind.NAME, role.id(), role.name()));
      role.seniors()
          .forEach(
              senior -> today.add(new Fact(Fact.BOARD, Kind.SENIOR, role.id(), senior.toString())));
    }
  }

  private void addOutsiders(Set<Fact> today, Change change) {
    for (AgreementEntity agreement : agreements.notEnded()) {
      if (agreement.sending(change.now())) {
        today.add(
            new Fact(
                Fact.BOARD,
                Kind.SENDS,
                Fact.NO_ROLE,
                agreement.partner().toString(),
                agreement.until()));
      }
    }
    for (SpacePartnerEntity role : spaces.partnerRoles()) {
      today.add(
          new Fact(
              Fact.BOARD,
              Kind.SHARED,
              spaces.get(role.spaceId()).readers(),
              role.partner() + " " + partnerRoles.nameOf(role)));
    }
    if (change.organisation().recoveryKey() != null) {
      today.add(new Fact(Fact.BOARD, Kind.RECOVERY_KEY, Fact.NO_ROLE, ""));
    }
  }
}

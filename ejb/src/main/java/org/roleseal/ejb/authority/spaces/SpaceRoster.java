package org.roleseal.ejb.authority.spaces;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceDetails;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.HolderRecords;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.MappingEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.SpaceRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/** Works out the ways into a space, and who is in it by them. */
@ApplicationScoped
public class SpaceRoster {
  @Inject private SpaceRecords records;
  @Inject private RoleRecords roles;
  @Inject private HolderRecords holders;
  @Inject private ManagerRecords managers;
  @Inject private GroupRecords groups;
  @Inject private PartnerRoles partnerRoles;
  @Inject private InstantSource clock;

  SpaceDetails details(String spaceId) {
    SpaceEntity space = records.get(spaceId);
    var ways = new WaysIn(space, roles.all());
    List<UserEntity> managing = managers.managersOf(space.editors());
    List<UserRecords.NamedGrant> grants = holders.grantsOf(ways.audience());
    List<Allowance> allowances =
        Stream.of(
                ways.linked(),
                ofPartners(space),
                ofUsers(ways, managing, grants),
                ofGroups(space, ways))
            .flatMap(
                some -> some.sorted(Comparator.comparing(one -> Names.key(one.grantee().name()))))
            .toList();
    return new SpaceDetails(
        space.id(),
        space.name(),
        space.archived(),
        space.quota(),
        allowances,
        members(ways, managing, grants));
  }

  private Stream<Allowance> ofPartners(SpaceEntity space) {
    return records.partnerRoles(space.id()).stream()
        .map(role -> new Allowance(Grantee.role(partnerRoles.nameOf(role)), SpaceRight.READ, null));
  }

  private Stream<Allowance> ofUsers(
      WaysIn ways, List<UserEntity> managing, List<UserRecords.NamedGrant> grants) {
    Map<String, Allowance> byUser = new LinkedHashMap<>();
    managing.forEach(
        user ->
            byUser.put(
                user.id(), new Allowance(Grantee.user(user.name()), SpaceRight.MANAGE, null)));
    for (UserRecords.NamedGrant row : grants) {
      if (row.role().isOfSpace() && row.grant().isDirect(clock.instant())) {
        byUser.merge(
            row.user().id(),
            new Allowance(
                Grantee.user(row.user().name()),
                ways.rightOf(row.role().id()),
                row.grant().directUntil()),
            BinaryOperator.maxBy(Comparator.comparing(Allowance::right)));
      }
    }
    return byUser.values().stream();
  }

  private Stream<Allowance> ofGroups(SpaceEntity space, WaysIn ways) {
    return groups.mappingsTo(Set.of(space.editors(), space.readers())).stream()
        .map(
            mapping ->
                new Allowance(Grantee.group(mapping.path()), ways.rightOf(mapping.role()), null));
  }

  /** Those whom the directory has disabled or lacks open nothing, and are left out. */
  private List<SpaceDetails.SpaceMember> members(
      WaysIn ways, List<UserEntity> managing, List<UserRecords.NamedGrant> grants) {
    Map<String, List<MappingEntity>> mappings =
        groups.mappingsOf(
            grants.stream()
                .filter(row -> row.role().isOfSpace())
                .map(row -> row.user().id())
                .toList());
    Map<String, SpaceDetails.SpaceMember> members = new HashMap<>();
    for (UserEntity user : managing) {
      add(members, user, SpaceRight.MANAGE, null, List.of("manages it"));
    }
    for (UserRecords.NamedGrant row : grants) {
      List<String> reasons = reasons(ways, row, mappings.getOrDefault(row.user().id(), List.of()));
      add(members, row.user(), ways.rightOf(row.role().id()), row.grant().until(), reasons);
    }
    return members.values().stream()
        .sorted(
            Comparator.comparing((SpaceDetails.SpaceMember one) -> Names.key(one.user()))
                .thenComparing(SpaceDetails.SpaceMember::userId))
        .toList();
  }

  private List<String> reasons(
      WaysIn ways, UserRecords.NamedGrant row, List<MappingEntity> theirGroups) {
    RoleId role = row.role().id();
    String does = ways.rightOf(role) == SpaceRight.EDIT ? "edits" : "reads";
    if (!row.role().isOfSpace()) {
      return List.of(does + " as " + ways.chain(role));
    }
    List<String> reasons = new ArrayList<>();
    if (row.grant().isDirect(clock.instant())) {
      reasons.add(does + " by name");
    }
    theirGroups.stream()
        .filter(mapping -> mapping.role().equals(role))
        .forEach(mapping -> reasons.add(does + " in the group " + mapping.path()));
    return reasons;
  }

  private static void add(
      Map<String, SpaceDetails.SpaceMember> members,
      UserEntity user,
      SpaceRight right,
      @Nullable Instant until,
      List<String> reasons) {
    if (!user.isSuspended()) {
      members.merge(
          user.id(),
          new SpaceDetails.SpaceMember(user.id(), user.name(), right, until, reasons),
          SpaceRoster::joined);
    }
  }

  /** The greater right, for as long as any way in gives it. */
  private static SpaceDetails.SpaceMember joined(
      SpaceDetails.SpaceMember one, SpaceDetails.SpaceMember other) {
    Comparator<SpaceDetails.SpaceMember> worth =
        Comparator.comparing(SpaceDetails.SpaceMember::right)
            .thenComparing(member -> Objects.requireNonNullElse(member.until(), Instant.MAX));
    SpaceDetails.SpaceMember best = worth.compare(one, other) >= 0 ? one : other;
    return new SpaceDetails.SpaceMember(
        best.userId(),
        best.user(),
        best.right(),
        best.until(),
        Stream.concat(one.reasons().stream(), other.reasons().stream()).toList());
  }
}

package org.roleseal.ejb.authority.review;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.history.ReviewedMember;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.authority.Previews;
import org.roleseal.ejb.authority.history.Source;
import org.roleseal.persistence.authority.ConfirmationEntity;
import org.roleseal.persistence.authority.ConfirmationRecords;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.HolderRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.MappingEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/** Describes the members of what is under review. */
@ApplicationScoped
public class Roster {
  @Inject private HolderRecords holders;
  @Inject private RoleRecords roles;
  @Inject private GroupRecords groups;
  @Inject private ConfirmationRecords confirmations;
  @Inject private InstantSource clock;

  /**
   * By name. Those whom the directory has disabled or lacks are among them, as they may come back.
   */
  List<ReviewedMember> all(Reviewed reviewed) {
    Map<String, List<UserRecords.NamedGrant>> byUser =
        holders.grantsOf(reviewed.roles()).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.user().id(), LinkedHashMap::new, Collectors.toList()));
    Map<String, List<MappingEntity>> mappings = groups.mappingsOf(byUser.keySet());
    Map<String, ConfirmationEntity> confirmed = confirmations.of(reviewed.role().id());
    return byUser.entrySet().stream()
        .map(
            user ->
                describe(
                    reviewed,
                    user.getValue(),
                    mappings.getOrDefault(user.getKey(), List.of()),
                    confirmed.get(user.getKey())))
        .toList();
  }

  /** Without their last confirmation. Empty if they are no member. */
  Optional<ReviewedMember> one(Reviewed reviewed, Holdings held) {
    Set<RoleId> wanted = reviewed.roles();
    List<UserRecords.NamedGrant> grants =
        held.grants().stream()
            .filter(grant -> wanted.contains(grant.role()) && !grant.hasEnded(clock.instant()))
            .map(grant -> new UserRecords.NamedGrant(grant, held.user(), roles.get(grant.role())))
            .toList();
    String id = held.user().id();
    return grants.isEmpty()
        ? Optional.empty()
        : Optional.of(
            describe(
                reviewed,
                grants,
                groups.mappingsOf(List.of(id)).getOrDefault(id, List.of()),
                null));
  }

  private ReviewedMember describe(
      Reviewed reviewed,
      List<UserRecords.NamedGrant> grants,
      List<MappingEntity> theirGroups,
      @Nullable ConfirmationEntity last) {
    Instant now = clock.instant();
    SortedSet<String> ways = new TreeSet<>();
    // A grant's id tells one that was revoked and made again, and no rename changes any of this.
    SortedSet<String> marks = new TreeSet<>();
    for (UserRecords.NamedGrant row : grants) {
      for (Source source : Source.of(row.grant(), theirGroups, now)) {
        ways.add(reviewed.wayBy(row.role()) + " " + source.words());
        marks.add(row.grant().id() + " " + source.basis() + " " + source.ends());
      }
    }
    String digest = Previews.digest(List.copyOf(marks));
    Instant until =
        Collections.max(
            grants.stream()
                .map(row -> requireNonNullElse(row.grant().until(), Instant.MAX))
                .toList());
    UserEntity user = grants.getFirst().user();
    return new ReviewedMember(
        user.name(),
        user.id(),
        List.copyOf(ways),
        until.equals(Instant.MAX) ? null : until,
        user.isSuspended(),
        grants.stream().anyMatch(row -> reviewed.isOwn(row.role()) && row.grant().isDirect(now)),
        digest,
        last == null ? null : last.describe(digest));
  }
}

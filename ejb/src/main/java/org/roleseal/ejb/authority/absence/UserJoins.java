package org.roleseal.ejb.authority.absence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.people.Return;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.membership.Grants;
import org.roleseal.ejb.authority.membership.URevokeBean;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserEntity.Presence;
import org.roleseal.persistence.authority.UserRecords;

/**
 * Joins a user to their former self. The old id is signed into devices' certificates and files'
 * headers, so it is never rewritten: grants and managed roles move, and files are handed over.
 */
@ApplicationScoped
public class UserJoins {
  @Inject private UserRecords records;
  @Inject private ManagerRecords managers;
  @Inject private RoleRecords roles;
  @Inject private Users users;
  @Inject private Grants grants;
  @Inject private URevokeBean revocation;
  @Inject private InstantSource clock;

  /**
   * Returns nothing unless the former user is gone, and the new id holds nothing that joining would
   * reactivate.
   */
  Optional<Return> preview(String formerId, Arrival arrival, Instant now) {
    String id = arrival.user().id();
    Holdings former = records.holdings(formerId).filter(held -> held.user().isGone()).orElse(null);
    Optional<Holdings> other = id.equals(formerId) ? Optional.empty() : records.holdings(id);
    if (former == null || other.filter(h -> h.user().presence() == Presence.ABSENT).isPresent()) {
      return Optional.empty();
    }
    boolean revoked = former.user().revoked() || other.filter(h -> h.user().revoked()).isPresent();
    List<Grants.Order> passing = revoked ? List.of() : passing(former, other, now);
    List<RoleEntity> managed = revoked ? List.of() : managers.allOf(formerId);
    return Optional.of(
        Digests.add(
            new Return(
                Return.ReturnKind.USER,
                former.user().name(),
                formerId,
                arrival.user().username(),
                id,
                arrival.match(former.user()),
                revoked,
                passing.stream()
                    .map(order -> new Return.KeptGrant(order.role().name(), order.until()))
                    .toList(),
                managed.stream().map(RoleEntity::managedName).sorted().toList(),
                "")));
  }

  void join(Change change, String formerId, Arrival arrival) {
    Holdings today = users.edit(change, arrival.user().id(), arrival.user().username());
    change.record(AuditKind.USER_JOINED, today.user()).detail(formerId);
    today.user().comeFrom(arrival.entry());
    users.see(
        change, today.user(), arrival.user().enabled() ? Presence.ENABLED : Presence.DISABLED);
    if (!formerId.equals(today.user().id())) {
      move(change, records.holdings(formerId).orElseThrow(), today);
    }
  }

  /** Repeats a join that a restore has lost, so that the revocations after it find their grants. */
  public void again(Change change, String formerId, Named today) {
    records
        .holdings(formerId)
        .filter(_ -> !formerId.equals(today.id()))
        .ifPresent(former -> move(change, former, users.edit(change, today.id(), today.name())));
  }

  /** What the old id gives up is recorded as no revocation, which a restore would apply first. */
  private void move(Change change, Holdings former, Holdings today) {
    UserEntity old = former.user();
    if (today.user().presence() == Presence.DELETED) {
      // A restored record may have them so, and the next reading must look for them.
      today.user().see(Presence.ABSENT, clock.instant());
    }
    if (old.revoked() || today.user().revoked()) {
      Stream.of(former, today)
          .filter(held -> !held.user().revoked())
          .forEach(held -> revocation.revokeUser(change, held));
    } else {
      grants.grantAll(change, today, passing(former, Optional.of(today), change.now()));
      for (RoleEntity role : managers.allOf(old.id())) {
        change.publishManagersOf(role);
        if (managers.add(today.user().id(), role.id())) {
          change.record(AuditKind.MANAGER_ADDED, today.user(), role);
        }
      }
      managers.removeUser(old.id());
      records.removeMemberships(former, _ -> true);
      records.removeGrants(former, _ -> true);
    }
    // Without an active device the old id can neither open nor write, whatever token it has.
    former.devices().stream().filter(device -> !device.isRevoked()).forEach(DeviceEntity::lapse);
    old.continueAs(today.user().id(), clock.instant());
    change.publish(former);
  }

  /** A direct grant that the new id has already is more recent, and stays as it is. */
  private List<Grants.Order> passing(Holdings former, Optional<Holdings> today, Instant now) {
    return former.grants().stream()
        .filter(grant -> grant.isDirect(now))
        .filter(
            grant ->
                today.flatMap(h -> h.grant(grant.role())).filter(g -> g.isDirect(now)).isEmpty())
        .map(grant -> new Grants.Order(roles.get(grant.role()), grant.directUntil()))
        .sorted(Comparator.comparing(order -> order.role().name()))
        .toList();
  }
}

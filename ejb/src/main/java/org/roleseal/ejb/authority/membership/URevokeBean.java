package org.roleseal.ejb.authority.membership;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.authority.Change;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.HolderRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/** URevoke: deletes Pubs, here and at the gateway. No file and nobody else's key changes. */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.MANDATORY)
public class URevokeBean {
  @Inject private UserRecords records;
  @Inject private HolderRecords holders;
  @Inject private ManagerRecords managers;
  @Inject private RoleRecords roleRecords;
  @Inject private GroupRecords groups;

  public void revokeGrant(Change change, Holdings holdings, RoleId role) {
    revoke(change, holdings, role::equals);
  }

  public void revokeUser(Change change, Holdings holdings) {
    holdings.user().revoke();
    Event revoked = change.record(AuditKind.USER_REVOKED, holdings.user());
    for (RoleEntity role : managers.allOf(holdings.user().id())) {
      change.publishManagersOf(role);
      if (role.isOfSpace() && !managers.isManaged(role.id())) {
        revoked.detail("the space " + Names.quote(role.spaceName()) + " has no other manager");
      }
    }
    revoke(change, holdings, _ -> true);
  }

  /**
   * Revokes retired roles, so that nobody holds or manages them any more, and no group gives them.
   */
  public void revokeRoles(Change change, Set<RoleId> roles) {
    managers.all().stream()
        .filter(manager -> roles.contains(manager.role().id()))
        .forEach(
            manager -> change.record(AuditKind.MANAGER_REMOVED, manager.user(), manager.role()));
    managers.removeRoles(roles);
    groups.mappings().stream()
        .filter(mapping -> roles.contains(mapping.role()))
        .forEach(
            mapping ->
                change
                    .record(AuditKind.GROUP_UNMAPPED, roleRecords.get(mapping.role()))
                    .subject(mapping.groupId(), mapping.path())
                    .detail(mapping.path()));
    groups.remove(mapping -> roles.contains(mapping.role()));
    records
        .holdings(holders.granteesOf(roles))
        .forEach(holdings -> revoke(change, holdings, roles::contains));
  }

  /** Also bars the tokens that the device may still hold. */
  public void revokeDevice(Change change, Holdings holdings, DeviceEntity device) {
    device.revoke();
    change.record(AuditKind.DEVICE_REVOKED, holdings.user()).device(device.id(), device.name());
    records.removeMemberships(holdings, membership -> membership.deviceId().equals(device.id()));
    holdings
        .sessionsOf(device)
        .forEach(one -> holdings.sessionsIn(one.sessionId()).bar(one.key(), change.now()));
    holdings.user().refuseTokensBefore(change.now());
    change.publish(holdings);
  }

  /** The gateway refuses an ended grant by itself; this takes its Pubs away too. */
  public void revokeEndedGrants(Change change) {
    for (Holdings holdings : records.holdings(records.usersWithEndedGrants(change.now()))) {
      Set<RoleId> ended =
          holdings.grants().stream()
              .filter(grant -> grant.hasEnded(change.now()))
              .map(GrantEntity::role)
              .collect(Collectors.toSet());
      revoke(change, holdings, ended::contains);
    }
  }

  private void revoke(Change change, Holdings holdings, Predicate<RoleId> roles) {
    holdings.grants().stream()
        .filter(grant -> roles.test(grant.role()))
        .forEach(grant -> record(change, holdings.user(), grant));
    records.removeMemberships(holdings, membership -> roles.test(membership.role()));
    records.removeGrants(holdings, grant -> roles.test(grant.role()));
    change.publish(holdings);
  }

  private void record(Change change, UserEntity user, GrantEntity grant) {
    RoleEntity role = roleRecords.get(grant.role());
    if (grant.hasEnded(change.now())) {
      change
          .record(AuditKind.GRANT_ENDED, user, role)
          .by(Named.SYSTEM)
          .detail("at " + grant.until());
    } else {
      change.record(AuditKind.ROLE_REVOKED, user, role);
    }
  }
}

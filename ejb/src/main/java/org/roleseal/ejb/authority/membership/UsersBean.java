package org.roleseal.ejb.authority.membership;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.people.UserInfo;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.HandOverRequest;
import org.roleseal.api.wire.people.ManagedRoles;
import org.roleseal.api.wire.people.RolesHandedOver;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.HandOver;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.spaces.UserAllowances;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.HolderRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.SpaceRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.settings.Settings;

/** Users as a whole: lists them, revokes one, and hands on what a leaver was responsible for. */
@Stateless
@RolesAllowed(Caller.ADMINISTRATOR)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class UsersBean {
  @Inject private Settings settings;
  @Inject private Users users;
  @Inject private HolderRecords holders;
  @Inject private ManagerRecords managers;
  @Inject private SpaceRecords spaces;
  @Inject private UserAllowances allowances;
  @Inject private URevokeBean revocation;
  @Inject private Keyring keyring;
  @Inject private Changes changes;

  @RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
  public Page<UserInfo> list(@Nullable String after) {
    List<UserEntity> found = holders.users(Paging.key(after, 2), Paging.FETCH);
    Map<String, List<String>> held =
        holders.roleNamesOf(found.stream().map(UserEntity::id).toList());
    return Paging.page(
        found,
        user -> List.of(user.nameKey(), user.id()),
        user ->
            new UserInfo(
                user.id(),
                user.name(),
                user.revoked(),
                user.presence() == UserEntity.Presence.DISABLED,
                user.isGone(),
                held.getOrDefault(user.id(), List.of()),
                keptUntil(user),
                user.successor()));
  }

  public void revoke(String userName) {
    DirectoryUser user = users.toRevoke(userName);
    changes.run(
        change -> revocation.revokeUser(change, users.edit(change, user.id(), user.username())));
  }

  public ManagedRoles managedRoles(String userName) {
    DirectoryUser user = users.toRevoke(userName);
    List<RoleEntity> managed = managers.allOf(user.id());
    return new ManagedRoles(user.username(), user.id(), roleNames(managed), spaceNames(managed));
  }

  /**
   * Grants are not handed on. The heir gains no files but those of the spaces that they now manage.
   */
  public RolesHandedOver handOver(HandOverRequest request) {
    DirectoryUser leaver = users.toRevoke(request.from());
    DirectoryUser heir = users.inDirectory(request.to());
    if (leaver.id().equals(heir.id())) {
      throw Refusal.invalid(
          "Both names are the same user's: give the leaver's id, which the list of users shows.");
    }
    return changes.call(
        change -> {
          Holdings heirs = checkCanInherit(change, heir);
          List<RoleEntity> managed = managers.allOf(leaver.id());
          managers.removeUser(leaver.id());
          change
              .record(AuditKind.HAND_OVER)
              .subject(leaver.id(), leaver.username())
              .detail("to " + Names.quote(heir.username()));
          for (RoleEntity role : managed) {
            change.record(AuditKind.MANAGER_REMOVED, role).subject(leaver.id(), leaver.username());
            change.publishManagersOf(role);
            passOn(change, role, heirs);
          }
          return new RolesHandedOver(
              roleNames(managed),
              spaceNames(managed),
              HandOver.issued(leaver.id(), heir.id(), change.now())
                  .sign(keyring.secrets().signingKey()));
        });
  }

  private void passOn(Change change, RoleEntity role, Holdings heir) {
    String spaceId = role.spaceId();
    if (spaceId != null) {
      allowances.allow(change, spaces.get(spaceId), heir, SpaceRight.MANAGE, null);
    } else if (managers.add(heir.user().id(), role.id())) {
      change.record(AuditKind.MANAGER_ADDED, heir.user(), role);
    }
  }

  /** The gateway would refuse such an heir the files, after the roles had passed. */
  private Holdings checkCanInherit(Change change, DirectoryUser heir) {
    Holdings holdings = users.active(change, heir);
    if (holdings.user().isSuspended() || !heir.enabled()) {
      throw Refusal.invalid(
          Names.quote(heir.username())
              + " is disabled in Keycloak: enable them there, or choose someone else.");
    }
    return holdings;
  }

  private @Nullable Instant keptUntil(UserEntity user) {
    Instant since = user.presence() == UserEntity.Presence.ABSENT ? user.suspendedSince() : null;
    return since == null ? null : since.plus(settings.absenceTime());
  }

  private static List<String> roleNames(List<RoleEntity> managed) {
    return managed.stream()
        .filter(role -> !role.isOfSpace())
        .map(RoleEntity::name)
        .sorted()
        .toList();
  }

  private static List<String> spaceNames(List<RoleEntity> managed) {
    return managed.stream()
        .filter(RoleEntity::isOfSpace)
        .map(RoleEntity::spaceName)
        .sorted()
        .toList();
  }
}

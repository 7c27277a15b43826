package org.roleseal.ejb.authority.membership;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.GrantStatus;
import org.roleseal.api.people.Member;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.GrantRequest;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.MappingEntity;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/** Lets administrators and role managers grant roles and take them away. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class MembersBean {
  @Inject private Callers callers;
  @Inject private Rights rights;
  @Inject private Users users;
  @Inject private RoleNames roleNames;
  @Inject private UserRecords records;
  @Inject private GroupRecords groups;
  @Inject private Grants grants;
  @Inject private Changes changes;
  @Inject private InstantSource clock;

  public Page<Member> list(@Nullable String roleName, @Nullable String after) {
    Caller caller = callers.current();
    Optional<Set<RoleId>> roles = rights.listable(caller);
    if (roleName != null) {
      roles =
          Optional.of(
              Set.of(
                  (roles.isEmpty() ? roleNames.find(roleName) : managed(caller, roleName)).id()));
    }
    List<UserRecords.NamedGrant> rows =
        records.grants(roles.orElse(null), Paging.key(after, 3), Paging.FETCH);
    Map<String, List<MappingEntity>> mappings =
        groups.mappingsOf(rows.stream().map(row -> row.user().id()).toList());
    return Paging.page(
        rows,
        row -> List.of(row.user().nameKey(), row.user().id(), row.role().nameKey()),
        row -> describe(row, mappings, null));
  }

  public GrantStatus status(String userName, String roleName) {
    RoleEntity role = managed(callers.current(), roleName);
    return records
        .holdings(users.inDirectory(userName).id())
        .map(holdings -> GrantStatuses.of(holdings, role, clock.instant()))
        .orElse(GrantStatuses.NONE);
  }

  /**
   * Grants a role, or sets the end of a direct grant.
   *
   * @param seen how things must stand, if the caller has shown that to someone
   */
  public Member grant(GrantRequest request, @Nullable GrantStatus seen) {
    Caller caller = callers.current();
    // Also checked before the directory is asked, so that others cannot learn who is in it.
    managed(caller, request.role());
    DirectoryUser user = users.inDirectory(request.user());
    return changes.call(
        change -> {
          RoleEntity role = managed(caller, request.role());
          Holdings holdings = users.edit(change, user.id(), user.username());
          GrantStatus before = GrantStatuses.of(holdings, role, change.now());
          if (seen != null && !seen.equals(before)) {
            throw GrantStatuses.outdated(seen, before, holdings.user(), role);
          }
          grants.admit(change, caller, holdings);
          grants.grant(change, holdings, role, request.until());
          GrantEntity grant = holdings.grant(role.id()).orElseThrow();
          return describe(
              new UserRecords.NamedGrant(grant, holdings.user(), role),
              groups.mappingsOf(List.of(user.id())),
              before);
        });
  }

  public void revoke(String userName, String roleName) {
    Caller caller = callers.current();
    managed(caller, roleName);
    DirectoryUser user = users.toRevoke(userName);
    Optional<String> stillHeld =
        changes.call(
            change -> {
              RoleEntity role = managed(caller, roleName);
              Holdings holdings = users.edit(change, user.id(), user.username());
              grants.revoke(change, holdings, role);
              return holdings
                  .grant(role.id())
                  .map(_ -> grants.heldFromGroups(holdings.user(), role));
            });
    if (stillHeld.isPresent()) {
      // The change stands, but to report success would say that their access has ended.
      throw Refusal.conflict("The direct grant is gone, but " + stillHeld.get());
    }
  }

  private Member describe(
      UserRecords.NamedGrant row,
      Map<String, List<MappingEntity>> mappings,
      @Nullable GrantStatus before) {
    UserEntity user = row.user();
    boolean direct = row.grant().isDirect(clock.instant());
    return new Member(
        user.name(),
        user.id(),
        row.role().name(),
        row.grant().until(),
        direct,
        row.grant().isFromGroup() ? Grants.paths(mappings, user, row.role()) : List.of(),
        user.isSuspended(),
        direct ? row.grant().directUntil() : null,
        row.grant().isEmergency(clock.instant()) ? row.grant().emergencyUntil() : null,
        before);
  }

  private RoleEntity managed(Caller caller, String roleName) {
    RoleEntity role = roleNames.find(roleName);
    rights.checkManages(caller, role);
    return role;
  }
}

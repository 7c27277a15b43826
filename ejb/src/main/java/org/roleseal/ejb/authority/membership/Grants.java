package org.roleseal.ejb.authority.membership;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.authority.Change;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.ImportRecords;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.MappingEntity;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/** Gives and takes roles within a change. Whether the caller may is for {@link Rights} to say. */
@ApplicationScoped
public class Grants {
  /** A role to grant, until a time or without an end. */
  public record Order(RoleEntity role, @Nullable Instant until) {}

  @Inject private UserRecords records;

  @Inject private ManagerRecords managers;
  @Inject private GroupRecords groups;
  @Inject private ImportRecords imports;
  @Inject private RoleKeyGenBean roleKeyGen;
  @Inject private URevokeBean revocation;
  @Inject private InstantSource clock;

  public static void checkGrantable(RoleEntity role) {
    if (role.retired()) {
      throw Refusal.invalid(
          "The role " + Names.quote(role.name()) + " is retired, and cannot be granted.");
    }
  }

  /** Grants directly. A live grant only gets its new end, and keeps its keys. */
  public void grant(Change change, Holdings holdings, RoleEntity role, @Nullable Instant until) {
    grantAll(change, holdings, List.of(new Order(role, until)));
  }

  /** Looks for the keys that are missing once, rather than after each grant. */
  public void grantAll(Change change, Holdings holdings, List<Order> orders) {
    orders.forEach(order -> enter(change, holdings, order.role(), order.until()));
    roleKeyGen.issueMissing(change, holdings);
  }

  /** As {@link #grant}, for a request that was approved. */
  public void grantOnRequest(
      Change change, Holdings holdings, RoleEntity role, @Nullable Instant until) {
    enter(change, holdings, role, until).detail("on request");
    holdings.grant(role.id()).orElseThrow().markRequested();
    roleKeyGen.issueMissing(change, holdings);
  }

  /**
   * A direct grant of the same role, or a group's, stays as it is beside this. The caller records
   * it.
   */
  public void grantInEmergency(Change change, Holdings holdings, RoleEntity role, Instant until) {
    checkGrantable(role);
    liveOrNew(change, holdings, role).holdInEmergency(until);
    roleKeyGen.issueMissing(change, holdings);
  }

  private Event enter(Change change, Holdings holdings, RoleEntity role, @Nullable Instant until) {
    checkGrantable(role);
    if (until != null && until.isBefore(change.now())) {
      throw Refusal.invalid(
          "A grant cannot end at "
              + until
              + ", which is past by the server's clock: give a later end, or check this machine's"
              + " clock.");
    }
    GrantEntity grant = liveOrNew(change, holdings, role);
    boolean shortened = until != null && lastsBeyond(grant, until, change);
    grant.grantDirectly(until);
    Event granted = change.record(AuditKind.GRANT, holdings.user(), role);
    if (until != null) {
      granted.detail("until " + until);
    }
    if (shortened) {
      change.record(AuditKind.GRANT_SHORTENED, holdings.user(), role).detail(String.valueOf(until));
    }
    return granted;
  }

  /** Ends a direct grant no later than this, which may be past. It never grants. */
  public void shorten(Change change, Holdings holdings, RoleEntity role, Instant end) {
    holdings
        .grant(role.id())
        .filter(grant -> lastsBeyond(grant, end, change))
        .ifPresent(grant -> grant.grantDirectly(end));
    change.publish(holdings);
  }

  private static boolean lastsBeyond(GrantEntity grant, Instant end, Change change) {
    Instant until = grant.directUntil();
    return grant.isDirect(change.now()) && (until == null || until.isAfter(end));
  }

  /** Takes the direct grant away. The user keeps the role if a group gives it too. */
  public void revoke(Change change, Holdings holdings, RoleEntity role) {
    if (holdings.grant(role.id()).isEmpty() && imports.willGrant(holdings.user().id(), role.id())) {
      // An import has yet to reach this grant, and leaves it out when it sees this record.
      change.record(AuditKind.ROLE_REVOKED, holdings.user(), role);
      return;
    }
    GrantEntity grant =
        holdings
            .grant(role.id())
            .orElseThrow(
                () ->
                    Refusal.notFound(
                        "%s has no grant of %s: list the members to see which role they hold."
                            .formatted(
                                Names.quote(holdings.user().name()), Names.quote(role.name()))));
    if (!grant.isFromGroup()) {
      revocation.revokeGrant(change, holdings, role.id());
    } else if (grant.isDirect(change.now())) {
      grant.dropDirect();
      change.record(AuditKind.DIRECT_GRANT_REVOKED, holdings.user(), role);
    } else {
      throw Refusal.conflict(heldFromGroups(holdings.user(), role));
    }
  }

  public void grantFromGroup(Change change, Holdings holdings, RoleEntity role, String group) {
    liveOrNew(change, holdings, role).grantFromGroup();
    roleKeyGen.issueMissing(change, holdings);
    change.record(AuditKind.GRANT, holdings.user(), role).detail("from the group " + group);
  }

  /**
   * No group gives this role any more. The user keeps it if it was granted directly, or taken, too.
   */
  public void withdrawFromGroup(Change change, Holdings holdings, RoleEntity role) {
    GrantEntity grant = holdings.grant(role.id()).orElseThrow();
    if (grant.isDirect(change.now()) || grant.isEmergency(change.now())) {
      grant.dropGroup();
      change.publish(holdings);
      change.record(AuditKind.GROUP_GRANT_WITHDRAWN, holdings.user(), role);
    } else {
      revocation.revokeGrant(change, holdings, role.id());
    }
  }

  /** A grant brings a revoked user back, which only an administrator may do. */
  public void admit(Change change, Caller caller, Holdings holdings) {
    if (holdings.user().revoked() && !caller.administrator()) {
      throw Refusal.notAllowed(
          Names.quote(holdings.user().name())
              + " was revoked: only an administrator can grant them a role again.");
    }
    reinstate(change, holdings);
    if (holdings.user().presence() == UserEntity.Presence.DELETED) {
      // The grant was made out to a name in the directory, so the next reading looks for them.
      holdings.user().see(UserEntity.Presence.ABSENT, clock.instant());
    }
  }

  /** Lets a user back in, as no manager, if they were revoked. */
  public void reinstate(Change change, Holdings holdings) {
    if (holdings.user().revoked()) {
      for (RoleEntity role : managers.allOf(holdings.user().id())) {
        change.record(AuditKind.MANAGER_REMOVED, holdings.user(), role);
      }
      managers.removeUser(holdings.user().id());
      holdings.user().reinstate();
      // They keep nothing, so whoever has their id today may go on under it.
      holdings.user().comeFrom(null);
      change.record(AuditKind.USER_REINSTATED, holdings.user());
    }
  }

  /** Says what to do about a role that cannot be revoked by hand. */
  String heldFromGroups(UserEntity user, RoleEntity role) {
    List<String> paths = paths(groups.mappingsOf(List.of(user.id())), user, role);
    return "%s holds %s from the group %s: take them out of it in Keycloak, unmap the group, or revoke the user."
        .formatted(
            Names.quote(user.name()),
            Names.quote(role.name()),
            paths.stream().map(Names::quote).collect(Collectors.joining(" and ")));
  }

  /** The groups that give this user this role. */
  static List<String> paths(
      Map<String, List<MappingEntity>> mappings, UserEntity user, RoleEntity role) {
    return mappings.getOrDefault(user.id(), List.of()).stream()
        .filter(mapping -> mapping.role().equals(role.id()))
        .map(MappingEntity::path)
        .toList();
  }

  private GrantEntity liveOrNew(Change change, Holdings holdings, RoleEntity role) {
    if (holdings.grant(role.id()).filter(grant -> grant.hasEnded(change.now())).isPresent()) {
      revocation.revokeGrant(change, holdings, role.id());
      records.flush();
    }
    if (holdings.grant(role.id()).isEmpty()) {
      records.add(holdings, new GrantEntity(holdings.user().id(), role.id()));
    }
    return holdings.grant(role.id()).orElseThrow();
  }
}

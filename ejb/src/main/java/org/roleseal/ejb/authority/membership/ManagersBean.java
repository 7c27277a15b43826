package org.roleseal.ejb.authority.membership;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.people.Manager;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.ManagerRequest;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.RoleEntity;

/** Says who may grant and revoke which role. */
@Stateless
@RolesAllowed(Caller.ADMINISTRATOR)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ManagersBean {
  @Inject private Users users;
  @Inject private RoleNames roleNames;
  @Inject private ManagerRecords records;
  @Inject private Changes changes;

  /** Anyone may see whom to ask for a role. */
  @RolesAllowed(Caller.SIGNED_IN)
  public Page<Manager> list(@Nullable String after) {
    return Paging.pageOfAll(
        records.all().stream().filter(row -> !row.user().revoked()).toList(),
        after,
        row -> String.join("\0", row.user().nameKey(), row.user().id(), row.role().nameKey()),
        row -> new Manager(row.user().name(), row.user().id(), row.role().name()));
  }

  public Manager add(ManagerRequest request) {
    DirectoryUser user = users.inDirectory(request.user());
    return changes.call(
        change -> {
          RoleEntity role = roleNames.find(request.role());
          if (role.retired()) {
            throw Refusal.invalid(
                "The role " + Names.quote(role.name()) + " is retired, and needs no manager.");
          }
          if (records.add(users.active(change, user).user().id(), role.id())) {
            change.record(AuditKind.MANAGER_ADDED, role).subject(user.id(), user.username());
          }
          return new Manager(user.username(), user.id(), role.name());
        });
  }

  public void remove(String userName, String roleName) {
    DirectoryUser user = users.toRevoke(userName);
    changes.run(
        change -> {
          RoleEntity role = roleNames.find(roleName);
          if (!records.remove(user.id(), role.id())) {
            throw Refusal.notFound(
                "%s does not manage %s: list the managers."
                    .formatted(Names.quote(user.username()), Names.quote(role.name())));
          }
          change.record(AuditKind.MANAGER_REMOVED, role).subject(user.id(), user.username());
        });
  }
}

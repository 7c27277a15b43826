package org.roleseal.ejb.authority.imports;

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
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.directory.BulkLookup;
import org.roleseal.ejb.authority.imports.plan.MemberList;
import org.roleseal.ejb.authority.imports.plan.RoleList;
import org.roleseal.ejb.authority.membership.Rights;
import org.roleseal.settings.Settings;

/** Writes the roles and the members as CSV that imports again without a change. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ExportBean {
  @Inject private Settings settings;
  @Inject private Callers callers;
  @Inject private Rights rights;
  @Inject private Present present;
  @Inject private BulkLookup directory;
  @Inject private InstantSource clock;

  public byte[] roles() {
    return RoleList.write(present.roles());
  }

  /** Names are today's, as an old one may be someone else's by now. */
  public byte[] members() {
    Optional<Set<RoleId>> listable = rights.listable(callers.current());
    List<RoleInfo> roles =
        present.roles().stream()
            .filter(role -> listable.isEmpty() || listable.get().contains(RoleId.parse(role.id())))
            .toList();
    Map<String, String> users = directory.currentNames(present.grantees());
    return MemberList.write(present.members(users, roles, clock.instant()), settings.timeZone());
  }
}

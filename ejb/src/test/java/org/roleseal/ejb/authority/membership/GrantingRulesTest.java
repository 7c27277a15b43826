package org.roleseal.ejb.authority.membership;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;
import static org.roleseal.ejb.Wiring.assertRefused;
import static org.roleseal.ejb.gateway.TestOrganisation.HEAD;
import static org.roleseal.ejb.gateway.TestOrganisation.NURSE;
import static org.roleseal.ejb.gateway.TestOrganisation.SURGEON;

import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Wiring;
import org.roleseal.ejb.access.Caller;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.UserRecords;

class GrantingRulesTest {
  private static final Caller MANAGER = Wiring.user("ann");

  private final Wiring beans = new Wiring();
  private final Rights rights = beans.real(Rights.class);

  @BeforeEach
  void appoint() {
    when(beans.get(ManagerRecords.class).rolesOf("ann")).thenReturn(Set.of(SURGEON));
  }

  @Test
  void anAdministratorManagesEveryRoleAndAManagerOnlyTheirOwn() {
    rights.checkManages(Wiring.administrator(), role(HEAD));
    rights.checkManages(MANAGER, role(SURGEON));
    assertRefused(
        Fault.NOT_ALLOWED, "do not manage", () -> rights.checkManages(MANAGER, role(NURSE)));
    assertRefused(
        Fault.NOT_ALLOWED,
        "do not manage",
        () -> rights.checkManages(Wiring.auditor(), role(NURSE)));
  }

  @Test
  void othersGrantNothing() {
    rights.checkManagesAny(Wiring.administrator());
    rights.checkManagesAny(MANAGER);
    assertRefused(Fault.NOT_ALLOWED, "may grant", () -> rights.checkManagesAny(Wiring.auditor()));
  }

  @Test
  void membersAreListedByAdministratorsAuditorsAndTheirRolesManagers() {
    assertThat(rights.listable(Wiring.administrator())).isEmpty();
    assertThat(rights.listable(Wiring.auditor())).isEmpty();
    assertThat(rights.listable(MANAGER)).contains(Set.of(SURGEON));
    assertRefused(Fault.NOT_ALLOWED, "may list", () -> rights.listable(Wiring.user("bo")));
  }

  @Test
  void aRevokedManagerManagesNothing() {
    when(beans.get(UserRecords.class).isRevoked("ann")).thenReturn(true);
    assertRefused(
        Fault.NOT_ALLOWED, "do not manage", () -> rights.checkManages(MANAGER, role(SURGEON)));
  }

  private static RoleEntity role(RoleId id) {
    RoleEntity role = mock(RoleEntity.class);
    when(role.id()).thenReturn(id);
    when(role.name()).thenReturn("a role");
    return role;
  }
}

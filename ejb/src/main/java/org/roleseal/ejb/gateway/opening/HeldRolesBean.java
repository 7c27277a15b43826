package org.roleseal.ejb.gateway.opening;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import org.roleseal.api.wire.files.HeldRoles;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.gateway.Readers;

/** Tells callers which roles they hold here, so that a writer needs no authority to find out. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
public class HeldRolesBean {
  @Inject private Callers callers;
  @Inject private Readers readers;

  public HeldRoles heldRoles() {
    return new HeldRoles(
        readers.roles(callers.current().id()).stream().map(RoleId::toString).sorted().toList());
  }
}

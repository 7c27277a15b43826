package org.roleseal.ejb.authority.membership;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.groups.FoundGroup;
import org.roleseal.api.wire.people.FoundUser;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.directory.DirectorySearch;

/** Shows the directory to those who grant roles, and to nobody else. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class DirectorySearchBean {
  @Inject private Callers callers;
  @Inject private Rights rights;
  @Inject private DirectorySearch search;

  @RolesAllowed(Caller.SIGNED_IN)
  public Page<FoundUser> users(String text) {
    rights.checkManagesAny(callers.current());
    return new Page<>(search.users(text), null);
  }

  @RolesAllowed(Caller.ADMINISTRATOR)
  public Page<FoundGroup> groups(String text) {
    return new Page<>(search.groups(text), null);
  }
}

package org.roleseal.ejb.gateway;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.seam.AuthorityLink;
import org.roleseal.persistence.gateway.BoardRecords;
import org.roleseal.persistence.gateway.ReaderRecords;

/**
 * Signs out a caller who cannot ask the authority, or has no token for it while Keycloak is down.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class GatewaySignOutBean {
  @Inject private Callers callers;
  @Inject private BoardRecords boards;
  @Inject private ReaderRecords records;
  @Inject private AuthorityLink authority;
  @Inject private Transactions transactions;

  /** The bar holds here even if the authority then cannot be told. */
  public void signOut() {
    Caller caller = callers.current();
    String session = caller.session();
    if (session != null) {
      transactions.run(
          () -> {
            // A delivery may be bringing the same bar.
            boards.lock();
            records.bar(session);
          });
    }
    authority.signOut(caller.named(), session);
  }
}

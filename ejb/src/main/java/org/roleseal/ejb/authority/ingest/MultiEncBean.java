package org.roleseal.ejb.authority.ingest;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.ejb.access.Caller;

/** MultiEnc: one capsule for roles of this organisation and of its partners. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class MultiEncBean {
  @Inject private Pairing pairing;

  public Encapsulation encapsulate(Boards boards, Policy policy) {
    return boards.jointKey(pairing, policy).encapsulate(pairing);
  }
}

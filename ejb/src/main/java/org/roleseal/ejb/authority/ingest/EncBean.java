package org.roleseal.ejb.authority.ingest;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.ejb.access.Caller;

/** Enc: a capsule for roles of this organisation alone. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class EncBean {
  @Inject private Pairing pairing;

  public Encapsulation encapsulate(Board board, Policy policy) {
    return new Boards(board, List.of()).jointKey(pairing, policy).encapsulate(pairing);
  }
}

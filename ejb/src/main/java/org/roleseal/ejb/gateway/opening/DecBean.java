package org.roleseal.ejb.gateway.opening;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.PartialKey;
import org.roleseal.crypto.scheme.ReaderKeys;
import org.roleseal.ejb.Caller;

/** Dec, the gateway's half: P and Q for a file of this organisation. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class DecBean {
  @Inject private Pairing pairing;
  @Inject private ComponentSource source;

  public OpenResponse.Partial open(Opening opening, boolean writerRevoked) {
    Gt c1 = pairing.decodeGt(opening.stanza().capsule().c1());
    return transform(opening, c1, opening.keys(), writerRevoked);
  }

  /** Also the last step of MultiDec, with the translated C1 and the lifted keys. */
  public OpenResponse.Partial transform(
      Opening opening, Gt c1, ReaderKeys keys, boolean writerRevoked) {
    ComponentSource.Usable usable = source.find(opening);
    PartialKey partial =
        usable.components().transform(pairing, opening.proven(), c1, usable.ax(), keys);
    return new OpenResponse.Partial(
        partial.c1().encode(), partial.p().encode(), partial.q().encode(), writerRevoked);
  }
}

package org.roleseal.ejb.gateway.opening;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.roleseal.api.protocol.GatewayHalf;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.ejb.access.Caller;

/** Dec, the gateway's half: P and Q for a file of this organisation, and its two shares. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class DecBean {
  @Inject private Pairing pairing;
  @Inject private ComponentSource source;

  public OpenResponse.Partial open(Opening opening, boolean writerRevoked) {
    ComponentSource.Found found = source.find(opening);
    OpenResponse.Partial partial =
        new GatewayHalf(pairing, opening.proven(), opening.keys(), found::components)
            .dec(writerRevoked);
    Unlocking unlocking = opening.unlocking();
    if (unlocking == null) {
      return partial;
    }
    Bytes released =
        unlocking.locks().release(opening.epoch().releaseKey(opening.stanza()), unlocking.device());
    return partial.withShares(unlocking.source().shares(found.shares(), released));
  }
}

package org.roleseal.ejb.gateway.opening;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.roleseal.api.protocol.GatewayHalf;
import org.roleseal.api.wire.federation.Translation;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.federation.PartnerPort;
import org.roleseal.ejb.seam.AuthorityLink;

/**
 * MultiDec: the origin translates, this organisation's authority lifts, and the rest is Dec. A
 * translation is never cached, so that the origin can end access at once.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class MultiDecBean {
  @Inject private Pairing pairing;
  @Inject private PartnerPort partners;
  @Inject private AuthorityLink authority;
  @Inject private ComponentSource source;

  public OpenResponse.Partial open(Opening opening, Partner origin, String readerName) {
    Bytes generationKey = opening.epoch().generationKey(opening.proven());
    Translation translation =
        partners.translate(
            origin, new TranslationRequest(opening.stanza().body(), generationKey, readerName));
    return new GatewayHalf(pairing, opening.proven(), opening.keys(), () -> source.find(opening))
        .multiDec(translation, keys -> authority.lift(origin.id(), keys));
  }
}

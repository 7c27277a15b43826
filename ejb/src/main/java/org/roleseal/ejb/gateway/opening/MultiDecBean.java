package org.roleseal.ejb.gateway.opening;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.roleseal.api.protocol.GatewayHalf;
import org.roleseal.api.wire.federation.Translation;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.federation.PartnerPort;
import org.roleseal.ejb.seam.AuthorityLink;

/**
 * MultiDec: the origin translates and releases its share, this organisation's authority lifts, and
 * the rest is Dec. A translation is never cached, so that the origin can end access at once.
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
    Unlocking unlocking = opening.unlocking();
    var request =
        new TranslationRequest(
            opening.stanza().body(),
            opening.epoch().generationKey(opening.proven()),
            readerName,
            unlocking == null ? null : unlocking.device().value());
    Translation translation = partners.translate(origin, request);
    ComponentSource.Found found = source.find(opening);
    OpenResponse.Partial partial =
        new GatewayHalf(pairing, opening.proven(), opening.keys(), found::components)
            .multiDec(translation, keys -> authority.lift(origin.id(), keys));
    return unlocking == null
        ? partial
        : partial.withShares(
            unlocking.source().shares(found.shares(), requireNonNull(translation.released())));
  }
}

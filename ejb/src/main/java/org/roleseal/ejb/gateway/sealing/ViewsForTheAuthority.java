package org.roleseal.ejb.gateway.sealing;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.persistence.gateway.ViewEntity;

/** Gives the authority what it needs of a partner to seal a space's name key. No user is asking. */
@ApplicationScoped
public class ViewsForTheAuthority {
  @Inject private Gateway gateway;
  @Inject private PartnerViews views;

  public SignedBoard view(String partnerId) {
    ViewEntity view = views.current(partner(partnerId));
    return new SignedBoard(view.partner().toString(), view.board(), view.currency());
  }

  public KemKeys keys(KemKeysRequest request) {
    return new KemKeys(views.kemKeys(partner(request.organisation()), request.hashes()));
  }

  private Partner partner(String id) {
    return gateway
        .epoch()
        .partner(OrganisationId.parse(id))
        .filter(Partner::sending)
        .orElseThrow(
            () ->
                Refusal.unreachable(
                    "The gateway knows of no agreement to send files there: try again."));
  }
}

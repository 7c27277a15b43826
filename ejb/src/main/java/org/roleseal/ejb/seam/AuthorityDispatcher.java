package org.roleseal.ejb.seam;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.roleseal.api.Side;
import org.roleseal.api.erasure.ErasureReceipt;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.authority.agreement.InvitationsBean;
import org.roleseal.ejb.authority.agreement.TranslatorBean;
import org.roleseal.ejb.authority.audit.Notary;
import org.roleseal.ejb.authority.device.SignInsBean;
import org.roleseal.ejb.authority.erasure.Attesting;
import org.roleseal.ejb.authority.hierarchy.RefreshBean;
import org.roleseal.ejb.seam.message.AuthorityCall;
import org.roleseal.ejb.seam.message.Done;
import org.roleseal.ejb.seam.message.EverPartners;
import org.roleseal.ejb.seam.message.PreparedErasure;
import org.roleseal.ejb.seam.message.Refreshed;

/** Where a call from the gateway enters the authority, in one process or over HTTP. */
@ApplicationScoped
class AuthorityDispatcher implements AuthorityCall.Handler {
  @Inject private RefreshBean refresher;
  @Inject private TranslatorBean translator;
  @Inject private InvitationsBean invitations;
  @Inject private Notary notary;
  @Inject private Attesting attesting;
  @Inject private SignInsBean signIns;

  @Override
  public Refreshed serve(AuthorityCall.Refresh call) {
    return refresher.refresh(call.stanza());
  }

  @Override
  public LiftedKeys serve(AuthorityCall.Lift call) {
    return translator.lift(OrganisationId.parse(call.origin()), call.keys());
  }

  @Override
  public Bytes serve(AuthorityCall.Translate call) {
    return translator.translate(OrganisationId.parse(call.partner()), call.request());
  }

  @Override
  public Done serve(AuthorityCall.Receive call) {
    return Done.after(() -> invitations.receive(call.message()));
  }

  @Override
  public Done serve(AuthorityCall.SignOut call) {
    return Done.after(() -> signIns.signOutAtGateway(call.user(), call.session()));
  }

  @Override
  public ChainTip serve(AuthorityCall.CountersignedTip call) {
    if (call.start() != null) {
      notary.takeUp(call.start());
    }
    return notary.signedTip(Side.GATEWAY);
  }

  @Override
  public Done serve(AuthorityCall.Countersign call) {
    return Done.after(() -> notary.countersign(call.step(), call.signature()));
  }

  @Override
  public PreparedErasure serve(AuthorityCall.PrepareErasure call) {
    return attesting.prepare(call);
  }

  @Override
  public EverPartners serve(AuthorityCall.KeepSafeguards call) {
    return attesting.keep(call.copies(), call.warrant());
  }

  @Override
  public ErasureReceipt serve(AuthorityCall.SignReceipt call) {
    return attesting.sign(call.progress());
  }
}

package org.roleseal.ejb.seam;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.Named;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.erasure.ErasureInfo;
import org.roleseal.api.erasure.ErasureReceipt;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Extension;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.seam.message.AuthorityCall;
import org.roleseal.ejb.seam.message.Done;
import org.roleseal.ejb.seam.message.EverPartners;
import org.roleseal.ejb.seam.message.PreparedErasure;
import org.roleseal.ejb.seam.message.Refreshed;
import org.roleseal.settings.Settings;

/** All that the gateway asks of its authority, which checks each request again for itself. */
@ApplicationScoped
@Transactional(Transactional.TxType.NEVER)
public class AuthorityLink {
  @Inject private Settings settings;
  @Inject private AuthorityDispatcher dispatcher;
  @Inject private PeerHttp peer;

  public Refreshed refresh(Bytes stanza) {
    return ask(new AuthorityCall.Refresh(stanza), Refreshed.class);
  }

  public LiftedKeys lift(OrganisationId origin, LiftedKeys keys) {
    return ask(new AuthorityCall.Lift(origin.toString(), keys), LiftedKeys.class);
  }

  public Bytes translate(OrganisationId partner, TranslationRequest request) {
    return ask(new AuthorityCall.Translate(partner.toString(), request), Bytes.class);
  }

  /** Hands on a message that a partner's authority signed. */
  public void relay(Bytes message) {
    ask(new AuthorityCall.Receive(message), Done.class);
  }

  /** Where the gateway's audit chain stood at its latest checkpoint. */
  public ChainTip countersignedTip(@Nullable SignedCheckpoint start) {
    return ask(
        new AuthorityCall.CountersignedTip(start == null ? null : start.signed()), ChainTip.class);
  }

  public void countersign(Extension step, Bytes signature) {
    ask(new AuthorityCall.Countersign(step, signature), Done.class);
  }

  public void signOut(Named user, @Nullable String session) {
    ask(new AuthorityCall.SignOut(user, session), Done.class);
  }

  public PreparedErasure prepareErasure(AuthorityCall.PrepareErasure call) {
    return ask(call, PreparedErasure.class);
  }

  public EverPartners keep(Safeguards copies, @Nullable Bytes warrant) {
    return ask(new AuthorityCall.KeepSafeguards(copies, warrant), EverPartners.class);
  }

  public ErasureReceipt signReceipt(ErasureInfo progress) {
    return ask(new AuthorityCall.SignReceipt(progress), ErasureReceipt.class);
  }

  private <A> A ask(AuthorityCall<A> call, Class<A> answer) {
    return settings.zone().runs(Side.AUTHORITY)
        ? call.servedBy(dispatcher)
        : peer.ask(call, ByteBuffer.allocate(0), answer);
  }
}

package org.roleseal.ejb.gateway.federation;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.federation.Translation;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.Recalls;
import org.roleseal.ejb.gateway.SpaceRules;
import org.roleseal.ejb.gateway.Submitted;
import org.roleseal.ejb.gateway.UpgradeNeeded;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.seam.AuthorityLink;
import org.roleseal.persistence.gateway.OpenRecords;
import org.roleseal.persistence.gateway.StanzaFacts;

/** The origin's part in a partner's open: it has the capsule translated, and releases its share. */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class OriginOpensBean {
  @Inject private Gateway gateway;
  @Inject private OpenRecords opens;
  @Inject private PartnerViews views;
  @Inject private Senders senders;
  @Inject private AuthorityLink authority;
  @Inject private Trail trail;

  /** The reader's name is on record as the partner's gateway gave it. */
  public Translation translate(Partner partner, TranslationRequest request) {
    Named reader =
        new Named(partner.id() + "/" + request.reader(), partner.name() + "/" + request.reader());
    Submitted submitted = Submitted.verify(request.stanza());
    Event bare = new Event(AuditKind.TRANSLATION);
    Event event =
        Optional.ofNullable(submitted.intact())
            .map(stanza -> trail.describe(bare, stanza))
            .orElse(bare)
            .by(reader)
            .partner(partner.id(), partner.name());
    Translation translation =
        trail.guard(() -> event, () -> checkAndTranslate(partner, request, submitted));
    trail.record(event);
    return translation;
  }

  /** The authority checks the origin, the expiry and both proofs before it applies a secret. */
  private Translation checkAndTranslate(
      Partner partner, TranslationRequest request, Submitted submitted) {
    partner.checkSending();
    Epoch epoch = gateway.standing().leased();
    RoleStanza stanza = submitted.stanza();
    StanzaFacts facts = opens.about(List.of(stanza));
    Recalls.check(facts, stanza);
    Set<RoleId> named = stanza.capsule().policy().rolesIn(partner.id());
    if (named.isEmpty() || !views.exposesAny(partner, named)) {
      throw Refusal.notAllowed(
          "This file is not sealed to any role that your organisation exposes.");
    }
    checkMayPass(epoch, partner, stanza);
    Bytes c1 = authority.translate(partner.id(), request);
    // Only now has the file passed the authority's checks too.
    Bytes released =
        stanza
            .locks()
            .map(locks -> locks.release(epoch.releaseKey(stanza), deviceKey(partner, request)))
            .orElse(null);
    return new Translation(c1, facts.isWriterRevoked(stanza), released);
  }

  /** A space's editors need not be senders: the manager who let the partner in was one. */
  private void checkMayPass(Epoch epoch, Partner partner, RoleStanza stanza) {
    Optional<Space> space = SpaceRules.atOrigin(epoch.board(), stanza);
    if (space.isEmpty()) {
      senders.checkWriter(epoch, partner, stanza);
    } else if (SpaceRules.rolesAt(space.get(), partner.id()).isEmpty()) {
      throw Refusal.notAllowed(
          "This file's space is not shared with your organisation: ask one of its managers.");
    }
  }

  /** The partner's gateway answers for it, as it does for who reads there. */
  private static KemPublicKey deviceKey(Partner partner, TranslationRequest request) {
    if (request.deviceKey() == null) {
      throw UpgradeNeeded.toOpen(partner);
    }
    return new KemPublicKey(request.deviceKey());
  }
}

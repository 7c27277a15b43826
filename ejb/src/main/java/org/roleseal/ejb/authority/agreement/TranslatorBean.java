package org.roleseal.ejb.authority.agreement;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.GenerationKey;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.AgreementSecret;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.ReKey;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Expiry;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.ProofCheck;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;

/** The authority's two steps of MultiDec: as the origin it translates, as the reader's it lifts. */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
public class TranslatorBean {
  @Inject private Pairing pairing;
  @Inject private Keyring keyring;
  @Inject private ProofCheck proofs;
  @Inject private AgreementRecords agreements;

  /** C1' for a file of this origin that is addressed to this partner, and has not expired. */
  public Bytes translate(OrganisationId partner, TranslationRequest request) {
    ReKey reKey =
        agreements
            .with(partner)
            .filter(AgreementEntity::sending)
            .flatMap(keyring::reKey)
            .orElseThrow(TranslatorBean::noAgreement);
    RoleStanza stanza = RoleStanza.verify(request.stanza());
    Capsule.Part partners =
        stanza
            .capsule()
            .part(partner)
            .filter(_ -> stanza.capsule().origin().equals(keyring.secrets().id()))
            .orElseThrow(
                () ->
                    Refusal.notAllowed(
                        "This file was not sealed to your organisation by this one."));
    Expiry.check(stanza);
    GenerationKey key = GenerationKey.verify(request.generationKey(), partner);
    if (key.generation() != partners.generation()) {
      throw Refusal.damaged(
          "The key that came with the request is not of the generation that the file names.");
    }
    stanza.prove(pairing, partners, pairing.cachedG1(key.h()));
    ProofCheck.OwnPart own = proofs.ownPart(stanza);
    return reKey.translate(pairing, own.proven(), own.written()).encode();
  }

  public LiftedKeys lift(OrganisationId origin, LiftedKeys keys) {
    AgreementSecret sigma =
        agreements
            .with(origin)
            .filter(AgreementEntity::receiving)
            .flatMap(keyring::sigma)
            .orElseThrow(TranslatorBean::noAgreement);
    return LiftedKeys.of(sigma.lift(pairing, keys.decode(pairing)));
  }

  private static Refusal noAgreement() {
    return Refusal.notAllowed(
        "No agreement between the two organisations lets this file pass: ask an administrator.");
  }
}

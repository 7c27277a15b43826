package org.roleseal.ejb.authority.agreement;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import org.roleseal.api.protocol.AuthoritySteps;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.AgreementSecret;
import org.roleseal.crypto.scheme.ReKey;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Expiry;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.ProofCheck;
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
  @Inject private InstantSource clock;

  /** C1' for a file of this origin that is addressed to this partner, and has not expired. */
  public Bytes translate(OrganisationId partner, TranslationRequest request) {
    ReKey reKey =
        agreements
            .with(partner)
            .filter(one -> one.sending(clock.instant()))
            .flatMap(keyring::reKey)
            .orElseThrow(TranslatorBean::noAgreement);
    return proofs
        .steps()
        .translate(partner, reKey, request, stanza -> Expiry.check(stanza, clock.instant()));
  }

  public LiftedKeys lift(OrganisationId origin, LiftedKeys keys) {
    AgreementSecret sigma =
        agreements
            .with(origin)
            .filter(one -> one.receiving(clock.instant()))
            .flatMap(keyring::sigma)
            .orElseThrow(TranslatorBean::noAgreement);
    return AuthoritySteps.lift(pairing, sigma, keys);
  }

  private static Refusal noAgreement() {
    return Refusal.notAllowed(
        "No agreement between the two organisations lets this file pass: ask an administrator.");
  }
}

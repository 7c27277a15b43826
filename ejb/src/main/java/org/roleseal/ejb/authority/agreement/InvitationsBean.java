package org.roleseal.ejb.authority.agreement;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Locale;
import java.util.Optional;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.partners.PartnerInfo;
import org.roleseal.api.partners.Terms;
import org.roleseal.api.wire.partners.AcceptanceRequest;
import org.roleseal.api.wire.partners.Invitation;
import org.roleseal.api.wire.partners.InvitationRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.AgreementMessage;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.seam.GatewayLink;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;

/**
 * Makes agreements. An invitation goes from administrator to administrator, and the acceptance
 * comes back through the gateways.
 */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class InvitationsBean {
  private static final Duration INVITATION_LIFE = Duration.ofDays(30);

  @Inject private Keyring keyring;
  @Inject private Agreements agreements;
  @Inject private AgreementRecords records;
  @Inject private LongKeyShareBean longKeyShare;
  @Inject private EndingsBean endings;
  @Inject private Changes changes;
  @Inject private GatewayLink gateway;
  @Inject private InstantSource clock;

  /** A partner that answers first hears of any ending that it has missed. */
  @RolesAllowed(Caller.ADMINISTRATOR)
  public Invitation invite(InvitationRequest request) {
    Introduction partner = Introduction.verify(request.introduction());
    records.with(partner.id()).ifPresent(endings::tell);
    return changes.call(
        change -> {
          agreements.checkNew(partner);
          AgreementEntity agreement =
              records.put(
                  new AgreementEntity(
                      request.introduction(),
                      Ids.random(),
                      AgreementEntity.State.INVITED,
                      request.terms().senders() != null));
          Bytes message =
              agreements.offer(
                  change, agreement, AgreementMessage.Kind.INVITATION, request.terms());
          change.publishBoard();
          return new Invitation(message, agreements.info(agreement));
        });
  }

  /**
   * If the partner cannot be told, nothing is in force, and accepting again takes up the same σ.
   */
  @RolesAllowed(Caller.ADMINISTRATOR)
  public PartnerInfo accept(AcceptanceRequest request) {
    AgreementMessage invitation = checked(request);
    Bytes acceptance = changes.call(change -> prepare(change, invitation, request.terms()));
    gateway.relay(invitation.introduction(), acceptance);
    return changes.call(
        change -> {
          AgreementEntity agreement =
              of(invitation)
                  .filter(pending -> pending.state() != AgreementEntity.State.ENDED)
                  .orElseThrow(
                      () ->
                          Refusal.conflict(
                              "The agreement was ended or replaced meanwhile: ask for a new"
                                  + " invitation."));
          agreement.activate();
          change.record(AuditKind.AGREEMENT_MADE, agreement);
          change.publishBoard();
          return agreements.info(agreement);
        });
  }

  /** A partner's acceptance or ending. Its signature, not the gateway, says whose it is. */
  @PermitAll
  public void receive(Bytes signed) {
    AgreementMessage message = AgreementMessage.verify(signed);
    changes.run(
        change -> {
          AgreementEntity agreement =
              of(message)
                  .filter(
                      known ->
                          message.to().equals(keyring.secrets().id())
                              && known.state() != AgreementEntity.State.ENDED)
                  .orElseThrow(
                      () ->
                          Refusal.notAllowed(
                              "That invitation was withdrawn or replaced: ask for a new one."));
          switch (message.kind()) {
            case INVITATION ->
                throw Refusal.invalid("Only an administrator can accept an invitation.");
            case ACCEPTANCE -> conclude(agreement, message);
            case ENDING -> agreement.end();
          }
          change
              .record(
                  message.kind() == AgreementMessage.Kind.ENDING
                      ? AuditKind.AGREEMENT_ENDED
                      : AuditKind.AGREEMENT_MADE,
                  agreement)
              .by(partnerOf(agreement));
          change.publishBoard();
        });
  }

  private void conclude(AgreementEntity agreement, AgreementMessage acceptance) {
    longKeyShare.take(agreement, acceptance);
    agreement.activate();
  }

  private AgreementMessage checked(AcceptanceRequest request) {
    AgreementMessage invitation = AgreementMessage.verify(request.message());
    if (invitation.kind() != AgreementMessage.Kind.INVITATION
        || !invitation.to().equals(keyring.secrets().id())) {
      throw Refusal.invalid(
          "This is not an invitation to this organisation: ask the partner to invite this server's"
              + " address.");
    } else if (invitation.issued().plus(INVITATION_LIFE).isBefore(clock.instant())) {
      throw Refusal.notAllowed(
          "This invitation is more than "
              + INVITATION_LIFE.toDays()
              + " days old: ask for a new one.");
    } else if (!digits(request.fingerprint())
        .equals(digits(agreements.fingerprint(invitation.from().id())))) {
      throw Refusal.damaged(
          "The fingerprint is not this invitation's: compare it again with the partner's"
              + " administrator, and do not accept if it differs.");
    }
    return invitation;
  }

  private Bytes prepare(Change change, AgreementMessage invitation, Terms terms) {
    endWhatItFollows(change, invitation);
    agreements.checkNew(invitation.from());
    Optional<AgreementEntity> earlier = of(invitation);
    if (earlier.filter(old -> old.state() == AgreementEntity.State.ENDED).isPresent()) {
      throw Refusal.notAllowed("The agreement of this invitation has ended: ask for a new one.");
    }
    AgreementEntity fresh =
        new AgreementEntity(
            invitation.introduction(),
            invitation.agreementId(),
            AgreementEntity.State.ACCEPTING,
            terms.senders() != null);
    earlier.ifPresent(old -> fresh.keepSigma(old.sealedSigma()));
    AgreementEntity agreement = records.put(fresh);
    Bytes acceptance = agreements.offer(change, agreement, AgreementMessage.Kind.ACCEPTANCE, terms);
    longKeyShare.take(agreement, invitation);
    if (agreement.sealedSigma() == null && agreement.sealedReKey() == null) {
      throw Refusal.invalid(
          "With these terms no file could pass in either direction: receive what the partner sends,"
              + " or send what it receives.");
    }
    return acceptance;
  }

  private void endWhatItFollows(Change change, AgreementMessage invitation) {
    records
        .with(invitation.from().id())
        .filter(old -> old.isEndedBy(invitation))
        .ifPresent(
            old -> {
              old.end();
              change.record(AuditKind.AGREEMENT_ENDED, old).by(partnerOf(old));
              change.publishBoard();
            });
  }

  private static Named partnerOf(AgreementEntity agreement) {
    return new Named(agreement.partner().toString(), agreement.name());
  }

  private Optional<AgreementEntity> of(AgreementMessage message) {
    return records
        .with(message.from().id())
        .filter(agreement -> agreement.agreementId().equals(message.agreementId()));
  }

  private static String digits(String fingerprint) {
    return fingerprint.toLowerCase(Locale.ROOT).replaceAll("[^0-9a-z]", "");
  }
}

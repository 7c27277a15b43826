package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.GenerationKey;
import org.roleseal.crypto.board.Validity;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.ejb.authority.membership.DeviceDescription;
import org.roleseal.ejb.seam.message.Publication;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.ejb.seam.message.UserState;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.GenerationEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.OrganisationEntity;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.settings.Settings;

/** Turns the end of a change into what the gateway is told: a signed board, and users' states. */
@ApplicationScoped
public class Publisher {
  private static final int USERS_PER_UPDATE = 500;

  /** The currency is signed anew once this fraction of it has passed. */
  private static final int RENEWALS_PER_VALIDITY = 24;

  @Inject private Settings settings;
  @Inject private Pairing pairing;
  @Inject private Keyring keyring;
  @Inject private OrganisationRecords records;
  @Inject private RoleRecords roles;
  @Inject private FormerIds formerIds;
  @Inject private AgreementRecords agreements;
  @Inject private InstantSource clock;

  List<Update> updates(Change change) {
    List<Update> updates = new ArrayList<>();
    // Users first: a Pub that is revoked along with a role must not outlive the old board.
    formerIds.addedTo(change.users()).stream()
        .map(holdings -> state(holdings, change.organisation().generation()))
        .gather(Gatherers.windowFixed(USERS_PER_UPDATE))
        .forEach(users -> updates.add(Update.ofUsers(users)));
    if (change.publishesBoard()) {
      updates.add(Update.ofBoard(nextEpoch(change), currency(change)));
    } else if (isCurrencyDue(change)) {
      updates.add(Update.ofBoard(null, currency(change)));
    }
    return updates;
  }

  private boolean isCurrencyDue(Change change) {
    Instant signed = change.organisation().currentUntil().minus(settings.boardValidity());
    return change
        .now()
        .isAfter(signed.plus(settings.boardValidity().dividedBy(RENEWALS_PER_VALIDITY)));
  }

  private Bytes currency(Change change) {
    OrganisationEntity organisation = change.organisation();
    organisation.keepCurrent(change.now().plus(settings.boardValidity()));
    return new Validity(organisation.epoch(), organisation.currentUntil())
        .sign(keyring.secrets().signingKey());
  }

  private Publication nextEpoch(Change change) {
    SigningKey signingKey = keyring.secrets().signingKey();
    List<AgreementEntity> partners = agreements.notEnded();
    Board board = board(change.organisation().nextEpoch(change.now()), partners);
    return new Publication(
        change.organisation().introduction(),
        board.sign(signingKey),
        records.generations().stream()
            .map(g -> new GenerationKey(g.id(), g.h()).sign(signingKey))
            .toList(),
        change.organisation().gatewayCertificate(),
        partners.stream().map(agreement -> state(agreement, board)).toList());
  }

  private Board board(long epoch, List<AgreementEntity> partners) {
    AuthoritySecrets secrets = keyring.secrets();
    GenerationEntity generation = keyring.currentGeneration();
    Bytes yOverV = secrets.master().yOverV(pairing).encode();
    return new Board(
        secrets.id(),
        new Board.Heading(
            settings.organisation(),
            null,
            epoch,
            generation.id(),
            yOverV,
            generation.h(),
            records.get().recoveryKey()),
        roles.all().stream()
            .map(r -> new Board.Role(r.id(), r.name(), r.retired(), r.seniors(), r.pk(), r.ar()))
            .toList(),
        partners.stream()
            .filter(agreement -> agreement.state() == AgreementEntity.State.ACTIVE)
            .map(
                agreement ->
                    new Board.Partner(
                        agreement.partner(),
                        agreement.name(),
                        agreement.sending(clock.instant()),
                        agreement.receiving(clock.instant())))
            .toList());
  }

  private Publication.PartnerState state(AgreementEntity agreement, Board board) {
    Bytes view = null;
    if (agreement.state() == AgreementEntity.State.ACTIVE) {
      Set<RoleId> exposed =
          board.hierarchy().topDown().stream()
              .filter(agreement::exposes)
              .collect(Collectors.toSet());
      view =
          board
              .viewFor(
                  agreement.partner(), agreement.receiving(clock.instant()) ? exposed : Set.of())
              .sign(keyring.secrets().signingKey());
    }
    return new Publication.PartnerState(
        agreement.introduction(),
        agreement.until(),
        agreement.sending(clock.instant()),
        agreement.anyoneSends()
            ? null
            : agreement.senders().stream().map(RoleId::toString).toList(),
        agreement.receiving(clock.instant()),
        view);
  }

  private UserState state(Holdings holdings, long generation) {
    UserEntity user = holdings.user();
    return new UserState(
        user.id(),
        user.name(),
        formerIds.isBarred(user),
        holdings.grants().stream()
            .map(grant -> new UserState.Grant(grant.role().toString(), grant.until()))
            .toList(),
        generation,
        holdings.devices().stream()
            .map(
                device ->
                    new UserState.DeviceState(
                        device.id(),
                        device.isActive(),
                        dormancy(device),
                        memberships(holdings, device)))
            .toList(),
        holdings.barredSessions(),
        holdings.sparedSignIns(),
        user.tokensFrom());
  }

  private static DeviceInfo.@Nullable DeviceState dormancy(DeviceEntity device) {
    return device.isActive() || device.isRevoked() ? null : DeviceDescription.state(device);
  }

  private List<UserState.MembershipState> memberships(Holdings holdings, DeviceEntity device) {
    if (holdings.user().isSuspended()) {
      // The authority keeps their Pubs, to send again if they are enabled.
      return List.of();
    }
    return holdings.membershipsOf(device).stream()
        .map(
            m ->
                new UserState.MembershipState(
                    m.id(),
                    m.role().toString(),
                    keyring.encodedPub(m),
                    holdings.grant(m.role()).orElseThrow().until()))
        .toList();
  }
}

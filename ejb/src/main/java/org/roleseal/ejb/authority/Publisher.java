package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.GenerationKey;
import org.roleseal.crypto.board.Validity;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.ejb.seam.message.Publication;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.GenerationEntity;
import org.roleseal.persistence.authority.OrganisationEntity;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.settings.Settings;

/**
 * Turns the end of a change into what the gateway is told: a signed board, and the states of users
 * and spaces.
 */
@ApplicationScoped
public class Publisher {
  private static final int KEYS_PER_UPDATE = 1_000;
  static final int SPACES_PER_UPDATE = 25;

  /** The currency is signed anew once this fraction of it has passed. */
  private static final int RENEWALS_PER_VALIDITY = 24;

  @Inject private Settings settings;
  @Inject private Pairing pairing;
  @Inject private Keyring keyring;
  @Inject private OrganisationRecords records;
  @Inject private RoleRecords roles;
  @Inject private UserStates userStates;
  @Inject private SpaceStates spaceStates;
  @Inject private PublicKemKeys kemKeys;
  @Inject private GatewayKeys gatewayKeys;
  @Inject private AgreementRecords agreements;

  List<Update> updates(Change change) {
    GenerationEntity generation = keyring.currentGeneration();
    // Users first: a Pub that is revoked along with a role must not outlive the old board.
    List<Update> updates = new ArrayList<>(UserStates.inUpdates(userStates.of(change, generation)));
    if (generation.sealedMasterSeed() == null) {
      // There can be no board before the upgrade, which publishes all that has changed until then.
      return updates;
    }
    if (change.publishesBoard()) {
      unsentKemKeys(change, generation).stream()
          .gather(Gatherers.windowFixed(KEYS_PER_UPDATE))
          .forEach(keys -> updates.add(Update.ofKemKeys(keys)));
      updates.add(Update.ofBoard(nextEpoch(change), currency(change)));
    } else if (isCurrencyDue(change)) {
      updates.add(Update.ofBoard(null, currency(change)));
    }
    spaceStates.of(change.spaces()).stream()
        .gather(Gatherers.windowFixed(SPACES_PER_UPDATE))
        .forEach(spaces -> updates.add(Update.ofSpaces(spaces)));
    return updates;
  }

  /**
   * The board of the present epoch, unsigned. A change that has moved a role must be settled first.
   */
  public Board board(Instant now) {
    return board(records.get().epoch(), agreements.notEnded(), now);
  }

  private List<Bytes> unsentKemKeys(Change change, GenerationEntity generation) {
    boolean firstBoard = change.organisation().epoch() == 0;
    if (!firstBoard && !change.publishesAllKemKeys()) {
      return kemKeys.keys(generation, change.newRoles());
    }
    List<RoleId> all = roles.all().stream().map(RoleEntity::id).toList();
    List<Bytes> keys = new ArrayList<>(kemKeys.keys(generation, all));
    keys.add(keyring.requireMasterSeed(generation).releaseKey().publicKey().value());
    return keys;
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
    Board board = board(change.organisation().nextEpoch(change.now()), partners, change.now());
    List<GenerationEntity> generations = records.generations();
    return new Publication(
        change.organisation().introduction(),
        board.sign(signingKey),
        generations.stream().map(g -> new GenerationKey(g.id(), g.h()).sign(signingKey)).toList(),
        change.organisation().gatewayCertificate(),
        partners.stream().map(agreement -> state(agreement, board, change.now())).toList(),
        gatewayKeys.releaseKeys(change.organisation(), generations));
  }

  private Board board(long epoch, List<AgreementEntity> partners, Instant now) {
    AuthoritySecrets secrets = keyring.secrets();
    GenerationEntity generation = keyring.currentGeneration();
    MasterSeed seed = keyring.requireMasterSeed(generation);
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
            records.get().recoveryKey(),
            seed.releaseKey().publicKey().hash()),
        entries(generation, seed),
        partners.stream()
            .filter(agreement -> agreement.state() == AgreementEntity.State.ACTIVE)
            .map(
                agreement ->
                    new Board.Partner(
                        agreement.partner(),
                        agreement.name(),
                        agreement.sending(now),
                        agreement.receiving(now)))
            .toList(),
        spaceStates.onTheBoard());
  }

  private List<Board.Role> entries(GenerationEntity generation, MasterSeed seed) {
    List<RoleEntity> all = roles.all();
    Map<RoleId, Bytes> hashes =
        kemKeys.hashes(generation, all.stream().map(RoleEntity::id).toList());
    return all.stream().map(role -> entry(role, hashes.get(role.id()), seed)).toList();
  }

  private static Board.Role entry(RoleEntity role, @Nullable Bytes keyHash, MasterSeed seed) {
    return new Board.Role(
        role.id(),
        role.isOfSpace() ? null : role.name(),
        role.retired(),
        role.seniors(),
        role.pk(),
        role.ar(),
        keyHash,
        seed.tokensTo(role.id(), role.seniors()));
  }

  private Publication.PartnerState state(AgreementEntity agreement, Board board, Instant now) {
    Bytes view = null;
    if (agreement.state() == AgreementEntity.State.ACTIVE) {
      Set<RoleId> exposed =
          board.hierarchy().topDown().stream()
              .filter(role -> board.spaceOf(role).isEmpty() && agreement.exposes(role))
              .collect(Collectors.toSet());
      view =
          board
              .viewFor(agreement.partner(), agreement.receiving(now) ? exposed : Set.of())
              .sign(keyring.secrets().signingKey());
    }
    return new Publication.PartnerState(
        agreement.introduction(),
        agreement.until(),
        agreement.sending(now),
        agreement.anyoneSends()
            ? null
            : agreement.senders().stream().map(RoleId::toString).toList(),
        agreement.receiving(now),
        view);
  }
}

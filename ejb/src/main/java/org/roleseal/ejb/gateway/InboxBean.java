package org.roleseal.ejb.gateway;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.seam.message.Delivery;
import org.roleseal.ejb.seam.message.KeptSafeguards;
import org.roleseal.ejb.seam.message.Publication;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.ejb.seam.message.SpaceState;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.persistence.gateway.BoardRecords;
import org.roleseal.persistence.gateway.FileHistoryRecords;
import org.roleseal.persistence.gateway.GatewayEntity;
import org.roleseal.persistence.gateway.KemKeyRecords;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.RevocationRecords;
import org.roleseal.persistence.gateway.SpaceStateRecords;

/**
 * Applies the authority's outbox: in order, each entry once, a delivery in one transaction. If the
 * two sides' histories have parted, it closes the gateway until the whole state has been sent.
 */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class InboxBean {
  @Inject private Pairing pairing;
  @Inject private SealingKey sealingKey;
  @Inject private Gateway gateway;
  @Inject private BoardRecords boards;
  @Inject private ReleaseKeys releaseKeys;
  @Inject private KemKeyRecords kemKeys;
  @Inject private ReaderRecords records;
  @Inject private Readers readers;
  @Inject private RevocationRecords revocations;
  @Inject private SpaceStateRecords spaces;
  @Inject private Mending mending;
  @Inject private FileHistoryRecords history;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  public Receipt apply(Delivery delivery) {
    return transactions.call(() -> take(delivery));
  }

  private Receipt take(Delivery delivery) {
    GatewayEntity row = boards.lock();
    row.keepApproval(delivery.approval());
    if (row.sealedSigningKey() == null) {
      makeSigningKey(row.generation());
    }
    if (row.sealedTransportKey() == null) {
      releaseKeys.makeTransportKey();
    }
    // Before the entries, which replace the rows of devices.
    List<Receipt.DeviceUse> uses = readers.takeUses();
    Update.Restart restart = applyEntries(delivery);
    boolean outOfSync = boards.gateway().outOfSync();
    if (!outOfSync) {
      Instant inStep = boards.gateway().inStep();
      boards.gateway().hear(clock.instant());
      mending.run(restart == null ? null : restart.signed(), inStep, safeguardsIn(delivery));
    }

    return new Receipt(
        boards.gateway().applied(),
        gateway.signingKey().verifyingKey().value(),
        releaseKeys.transportKey().value(),
        boards.gateway().generation(),
        uses,
        outOfSync,
        revocations.after(delivery.after()));
  }

  /**
   * Stops at an entry that does not follow the last one applied. Returns any restart among them.
   */
  private Update.@Nullable Restart applyEntries(Delivery delivery) {
    Update.Restart restart = null;
    long previous = delivery.after();
    for (Delivery.Entry entry : delivery.entries()) {
      GatewayEntity row = boards.gateway();
      if (entry.sequence() > row.applied()) {
        if (entry.update().restart() != null) {
          restart = entry.update().restart();
          restart(row, restart);
        } else if (row.outOfSync() || previous != row.applied()) {
          close(row, previous);
          return restart;
        }
        apply(entry);
        boards.gateway().advanceTo(entry.sequence());
        records.settle();
      }
      previous = entry.sequence();
    }
    if (boards.gateway().applied() < previous) {
      close(boards.gateway(), previous);
    }
    return restart;
  }

  /** A gateway that lacks what the authority knows it to have applied has been put back. */
  private void close(GatewayEntity row, long confirmed) {
    if (!row.outOfSync() && row.applied() < confirmed) {
      history.restored(row.inStep());
    }
    row.markOutOfSync();
  }

  /** Applying one twice does no harm, so it does not matter whether its entry was new. */
  private static List<KeptSafeguards> safeguardsIn(Delivery delivery) {
    return delivery.entries().stream()
        .flatMap(entry -> Stream.ofNullable(entry.update().safeguards()))
        .toList();
  }

  private void restart(GatewayEntity row, Update.Restart restart) {
    boolean another =
        boards
            .publication(row.epoch())
            .map(
                json ->
                    Introduction.verify(
                        Json.read(json.toArray(), Publication.class).introduction()))
            .filter(own -> !own.id().toString().equals(restart.organisation()))
            .isPresent();
    if (another) {
      throw Refusal.notAllowed(
          "This gateway belongs to another organisation: restore that one's authority, or give this"
              + " one an empty gateway.");
    }
    row.restart();
    records.forgetDevicesAndPubs();
    spaces.restart();
  }

  private void apply(Delivery.Entry entry) {
    Update update = entry.update();
    if (update.revocations() != null) {
      revocations.keep(entry.sequence(), update.revocations());
    }
    if (update.kemKeys() != null) {
      kemKeys.add(
          KemKeyRecords.Owner.HOME,
          update.kemKeys().stream()
              .distinct()
              .collect(Collectors.toMap(KemPublicKey::hashOf, key -> key)));
    }
    if (update.publication() != null) {
      enter(update.publication());
    }
    if (update.currency() != null) {
      boards.gateway().renew(update.currency());
    }
    if (!update.users().isEmpty()) {
      readers.replace(update.users());
    }
    if (update.memberships() != null) {
      update.memberships().forEach(readers::add);
    }
    if (update.spaces() != null) {
      update.spaces().forEach(this::keep);
    }
  }

  private void keep(SpaceState space) {
    spaces
        .findOrAdd(space.id())
        .become(space.nameKey(), space.editorKey(), space.managers(), space.quota());
  }

  private void enter(Publication publication) {
    Board board = new Epoch(pairing, publication, Map.of(), clock).board();
    boards.add(board.epoch(), Bytes.of(Json.write(publication)), board.hierarchy());
    if (board.generation() != boards.gateway().generation()) {
      // Whoever took the old keys must get nothing of the new generation.
      makeSigningKey(board.generation());
      releaseKeys.makeTransportKey();
      kemKeys.retain(KemKeyRecords.Owner.HOME, Set.copyOf(board.kemKeys()));
    }
    releaseKeys.take(board, publication.releaseKeys());
  }

  private void makeSigningKey(long generation) {
    boards
        .gateway()
        .keepSigningKey(
            sealingKey.seal(SealedColumn.GATEWAY_KEY.place(), SigningKey.generate().encode()),
            generation);
  }
}

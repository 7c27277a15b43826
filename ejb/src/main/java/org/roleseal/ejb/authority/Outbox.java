package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.Transactions;
import org.roleseal.ejb.seam.GatewayLink;
import org.roleseal.ejb.seam.message.Delivery;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.persistence.authority.DeviceRecords;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.OutboxEntity;

/** Carries updates to the gateway in order. An entry stays until the gateway has confirmed it. */
@ApplicationScoped
public class Outbox {
  private static final Logger LOG = Logger.getLogger(Outbox.class.getName());
  private static final int ENTRIES_PER_DELIVERY = 4;
  private static final int MOST_RESYNCHRONISATIONS = 3;

  @Inject private OrganisationRecords records;
  @Inject private DeviceRecords devices;
  @Inject private SealingKey key;
  @Inject private Transactions transactions;
  @Inject private GatewayLink gateway;
  @Inject private Resynchroniser resynchroniser;

  void post(Change change, Update update) {
    long previous = change.organisation().outboxSequence();
    long sequence = change.organisation().nextOutboxSequence(change.now());
    Bytes content =
        key.seal(SealedColumn.OUTBOX.place(sequence), Secret.owning(Json.write(update)));
    records.post(new OutboxEntity(sequence, previous, content));
  }

  /** Drops what is waiting, as the whole state is about to follow. */
  void restart(Change change, Update.Restart restart) {
    records.clearOutboxThrough(change.organisation().outboxSequence());
    post(change, Update.ofRestart(restart));
    change.organisation().noteResynchronised();
  }

  /** Returns once the outbox has been seen empty, with the gateway in step. */
  Receipt deliver() {
    for (int resynchronisations = 0; resynchronisations <= MOST_RESYNCHRONISATIONS; ) {
      long head = records.get().outboxSequence();
      List<OutboxEntity> entries = records.oldestInOutbox(ENTRIES_PER_DELIVERY);
      Receipt receipt = send(entries.isEmpty() ? head : entries.getFirst().previous(), entries);
      receipt
          .uses()
          .forEach(use -> transactions.run(() -> devices.noteUse(use.device(), use.time())));
      if (receipt.astray() || isAhead(receipt, head)) {
        resynchroniser.run(receipt, head);
        resynchronisations++;
        continue;
      }
      if (!entries.isEmpty()) {
        if (receipt.applied() < entries.getLast().sequence()) {
          throw notInEffect();
        }
        transactions.run(() -> records.clearOutboxThrough(receipt.applied()));
      }
      if (entries.size() < ENTRIES_PER_DELIVERY) {
        return receipt;
      }
    }
    throw notInEffect();
  }

  /** Whether the gateway has applied an entry that this authority has not written. */
  private boolean isAhead(Receipt receipt, long head) {
    return receipt.applied() > head && receipt.applied() > records.get().outboxSequence();
  }

  private static Refusal notInEffect() {
    return Refusal.unreachable(
        "The change is recorded but not yet in effect, because the gateway has not applied it:"
            + " try again to confirm it.");
  }

  private Receipt send(long after, List<OutboxEntity> entries) {
    try {
      return gateway.deliver(new Delivery(after, entries.stream().map(this::open).toList()));
    } catch (RuntimeException e) {
      LOG.log(
          Level.WARNING,
          "The gateway did not take the outbox: " + e.getMessage(),
          e instanceof Refusal ? null : e);
      throw notInEffect();
    }
  }

  private Delivery.Entry open(OutboxEntity entry) {
    try (Secret json =
        key.open(SealedColumn.OUTBOX.place(entry.sequence()), entry.sealedUpdate())) {
      return new Delivery.Entry(entry.sequence(), Json.read(json.reveal(), Update.class));
    }
  }
}

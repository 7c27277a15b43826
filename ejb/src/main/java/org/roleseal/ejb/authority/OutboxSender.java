package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.seam.GatewayLink;
import org.roleseal.ejb.seam.message.Delivery;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.persistence.authority.DeviceRecords;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.OutboxEntity;
import org.roleseal.settings.Settings;

/**
 * Carries the outbox to the gateway in order. An entry stays until the gateway has confirmed it.
 */
@ApplicationScoped
public class OutboxSender {
  private static final Logger LOG = Logger.getLogger(OutboxSender.class.getName());
  private static final int ENTRIES_PER_DELIVERY = 4;
  private static final int MOST_RESYNCHRONISATIONS = 3;

  @Inject private Settings settings;
  @Inject private OrganisationRecords records;
  @Inject private DeviceRecords devices;
  @Inject private Outbox outbox;
  @Inject private Transactions transactions;
  @Inject private GatewayLink gateway;
  @Inject private Resynchroniser resynchroniser;

  /** Returns once the outbox has been seen empty, with the gateway in step. */
  Receipt deliver() {
    for (int resynchronisations = 0; resynchronisations <= MOST_RESYNCHRONISATIONS; ) {
      long head = records.get().outboxSequence();
      List<OutboxEntity> entries = records.oldestInOutbox(ENTRIES_PER_DELIVERY);
      long confirmed = entries.isEmpty() ? head : entries.getFirst().previous();
      Receipt receipt = send(confirmed, entries);
      receipt
          .uses()
          .forEach(use -> transactions.run(() -> devices.noteUse(use.device(), use.time())));
      if (receipt.outOfSync() || isAhead(receipt, head)) {
        resynchroniser.run(receipt, head, confirmed);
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
      return gateway.deliver(
          new Delivery(after, entries.stream().map(outbox::open).toList(), settings.approval()));
    } catch (RuntimeException e) {
      LOG.log(
          Level.WARNING,
          "The gateway did not take the outbox."
              + (e instanceof Refusal ? " " + e.getMessage() : ""),
          e instanceof Refusal ? null : e);
      throw notInEffect();
    }
  }
}

package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.ejb.seam.message.Delivery;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.OutboxEntity;

/** The updates that the gateway has yet to confirm, in order and sealed. */
@ApplicationScoped
public class Outbox {
  /** An entry can hold a whole board. */
  private static final int ENTRIES_AT_A_TIME = 4;

  @Inject private OrganisationRecords records;
  @Inject private SealingKey key;

  public void post(Change change, Update update) {
    long previous = change.organisation().outboxSequence();
    long sequence = change.organisation().nextOutboxSequence(change.now());
    Bytes content =
        key.seal(SealedColumn.OUTBOX.place(sequence), Secret.owning(Json.write(update)));
    records.post(new OutboxEntity(sequence, previous, content));
  }

  /**
   * Drops what is waiting, as the whole state is about to follow. The signed copies of revocations
   * are no part of that state, so they are posted again. The change must have just been settled.
   */
  void restart(Change change, Update.Restart restart) {
    List<Bytes> copies = takeOutAll();
    change.resume(records.get());
    post(change, Update.ofRestart(restart));
    change.organisation().noteResynchronised();
    copies.forEach(signed -> post(change, Update.ofRevocations(signed)));
  }

  Delivery.Entry open(OutboxEntity entry) {
    try (Secret json =
        key.open(SealedColumn.OUTBOX.place(entry.sequence()), entry.sealedUpdate())) {
      return new Delivery.Entry(entry.sequence(), Json.read(json.reveal(), Update.class));
    }
  }

  /**
   * Empties the outbox, and returns the signed revocations that were in it. To bound the memory it
   * settles as it goes, so no entity that was loaded before can be edited afterwards.
   */
  private List<Bytes> takeOutAll() {
    List<Bytes> copies = new ArrayList<>();
    List<OutboxEntity> some = records.oldestInOutbox(ENTRIES_AT_A_TIME);
    while (!some.isEmpty()) {
      for (OutboxEntity entry : some) {
        Bytes signed = open(entry).update().revocations();
        if (signed != null) {
          copies.add(signed);
        }
      }
      records.clearOutboxThrough(some.getLast().sequence());
      records.settle();
      some = records.oldestInOutbox(ENTRIES_AT_A_TIME);
    }
    return copies;
  }
}

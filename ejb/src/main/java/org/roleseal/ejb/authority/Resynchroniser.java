package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.logging.Logger;
import java.util.stream.Gatherers;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.audit.Revocation;
import org.roleseal.api.wire.audit.Revocations;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.audit.Notary;
import org.roleseal.ejb.authority.erasure.Safekeeping;
import org.roleseal.ejb.authority.history.Historian;
import org.roleseal.ejb.authority.restore.Reapplication;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.persistence.authority.HolderRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.SpaceRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/** Sends a gateway the whole state, when either side turns out to have been put back. */
@ApplicationScoped
public class Resynchroniser {
  private static final Logger LOG = Logger.getLogger(Resynchroniser.class.getName());
  private static final int USERS_AT_A_TIME = 500;
  private static final Duration CLOCK_TOLERANCE = Duration.ofHours(1);

  @Inject private ChangeWriter writer;
  @Inject private Outbox outbox;
  @Inject private Keyring keyring;
  @Inject private Notary notary;
  @Inject private Safekeeping safekeeping;
  @Inject private Historian historian;
  @Inject private Reapplication reapplication;
  @Inject private HolderRecords holders;
  @Inject private UserRecords users;
  @Inject private SpaceRecords spaces;
  @Inject private InstantSource clock;

  /**
   * @param head the outbox's last sequence when the delivery that this receipt answers was made
   * @param confirmed the last sequence that it had cleared by then
   */
  void run(Receipt receipt, long head, long confirmed) {
    if (receipt.applied() > clock.instant().plus(CLOCK_TOLERANCE).toEpochMilli()) {
      throw Refusal.unreachable(
          "The gateway has seen changes from a time that this server's clock has not reached: set"
              + " the clock right.");
    }
    writer.commit(
        change -> {
          // Several deliveries can find the same thing at once.
          if (change.organisation().resynchronised() <= head) {
            if (receipt.applied() > confirmed) {
              // Sequences rise with the clock.
              historian.overtaken(
                  change, Instant.ofEpochMilli(confirmed), Instant.ofEpochMilli(receipt.applied()));
            }
            mend(change, receipt);
          }
          return change;
        });
  }

  private void mend(Change change, Receipt receipt) {
    LOG.warning("The gateway is out of step, as after a restore, and is sent the whole state.");
    change.organisation().overtake(receipt.applied());
    reapplication.apply(change, new Revocations(revocationsIn(receipt)));
    change.record(AuditKind.RESYNCHRONISED).by(Named.SYSTEM);
    sendAll(change, _ -> {});
  }

  /** The gateway forgets its devices and Pubs, and gets each user as this edit leaves them. */
  void sendAll(Change change, Consumer<Holdings> edit) {
    writer.settle(change);
    outbox.restart(
        change,
        new Update.Restart(keyring.secrets().id().toString(), notary.signedTip(Side.GATEWAY)));
    safekeeping.postAll(change);
    List<UserEntity> some = holders.users(List.of("", ""), USERS_AT_A_TIME);
    while (!some.isEmpty()) {
      users
          .holdings(some.stream().map(UserEntity::id).toList())
          .forEach(edit.andThen(change::publish));
      writer.settle(change);
      some = holders.users(List.of(some.getLast().nameKey(), some.getLast().id()), USERS_AT_A_TIME);
    }
    for (List<String> ids :
        spaces.ids().stream().gather(Gatherers.windowFixed(Publisher.SPACES_PER_UPDATE)).toList()) {
      ids.forEach(change::publishSpace);
      writer.settle(change);
    }
    // The board comes last, as it opens the gateway.
    change.publishAllKemKeys();
  }

  private List<Revocation> revocationsIn(Receipt receipt) {
    List<Revocation> all = new ArrayList<>();
    for (Bytes signed : receipt.revocations()) {
      try {
        all.addAll(Revocations.verify(signed, keyring.secrets().id()).all());
      } catch (DamagedException e) {
        LOG.severe(() -> "The gateway returned revocations that are not ours. " + e.getMessage());
      }
    }
    return all;
  }
}

package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.roleseal.api.wire.Fault;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.persistence.authority.OrganisationRecords;

/**
 * The one way to change the authority. Changes run one at a time, each writes the outbox in its own
 * transaction, and none returns before the gateway has applied it.
 */
@ApplicationScoped
public class Changes {
  @Inject private OrganisationRecords records;
  @Inject private Upgrade upgrade;
  @Inject private GatewayKeys gatewayKeys;
  @Inject private ChangeWriter writer;
  @Inject private OutboxSender sender;

  public <T> T call(Function<Change, T> work) {
    // Asked first: until the upgrade no board is published, so this change is in effect only once
    // the upgrade has been delivered, even if another node carries it out.
    boolean upgrading = upgrade.isDue();
    T result;
    try {
      result = writer.commit(work);
    } catch (Refusal e) {
      throw qualified(e, upgrading);
    }
    if (upgrading) {
      upgrade.carryOut(sender.deliver());
    }
    Receipt receipt = sender.deliver();
    if (gatewayKeys.areNew(records.get(), receipt)) {
      writer.commit(change -> gatewayKeys.accept(change, receipt));
      sender.deliver();
    }
    return result;
  }

  public void run(Consumer<Change> work) {
    call(
        change -> {
          work.accept(change);
          return change;
        });
  }

  /** "There is no such grant" must not pass for "it is revoked" while the gateway still has it. */
  private Refusal qualified(Refusal refusal, boolean upgrading) {
    if (!Set.of(Fault.NOT_FOUND, Fault.INVALID).contains(refusal.fault())) {
      return refusal;
    } else if (upgrading) {
      // A link that was cut waits for the upgrade's board, and so is not in the outbox.
      return Refusal.unreachable(
          "Earlier changes may not be in effect yet, because the upgrade waits for the public zone."
              + " "
              + refusal.problem().detail());
    } else if (records.countOutbox() > 0) {
      try {
        sender.deliver();
      } catch (Refusal undelivered) {
        return Refusal.unreachable(
            "Earlier changes are not yet in effect, because the gateway has not applied them. "
                + refusal.problem().detail());
      }
    }
    return refusal;
  }
}

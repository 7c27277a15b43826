package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.logging.Logger;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.seam.message.Receipt;

/**
 * Begins the first generation that has a master seed, in a database that release 1 wrote. The
 * missing seed is the only sign that this is due, so it happens once, whichever node gets to it and
 * however often one is killed, and again after a backup of release 1 is restored.
 */
@ApplicationScoped
public class Upgrade {
  private static final Logger LOG = Logger.getLogger(Upgrade.class.getName());

  @Inject private Keyring keyring;
  @Inject private NextGeneration nextGeneration;
  @Inject private ChangeWriter writer;

  static Refusal unfinished() {
    return Refusal.unreachable(
        "The server has yet to finish its upgrade, which waits for the gateway: try again in a"
            + " moment, or ask the operator whether the public zone runs and is upgraded too.");
  }

  boolean isDue() {
    return keyring.currentGeneration().sealedMasterSeed() == null;
  }

  /**
   * @param receipt shows that the gateway is in step. A generation sends the whole state, which
   *     would otherwise undo the revocations that a restored authority has yet to learn of.
   */
  void carryOut(Receipt receipt) {
    if (receipt.transportKey() == null) {
      LOG.warning("The public zone still runs release 1, and the upgrade waits for it.");
      throw Refusal.unreachable(
          "The change is recorded but not yet in effect, because the public zone still runs"
              + " release 1: upgrade it.");
    }
    if (writer.commit(this::begin)) {
      LOG.warning(
          "The upgrade has begun a new generation. Take a backup now: an earlier one cannot open"
              + " what is sealed from here on.");
    }
  }

  private boolean begin(Change change) {
    // Another node may have had the lock first.
    if (!isDue()) {
      return false;
    }
    change.record(AuditKind.GENERATION).by(Named.SYSTEM).detail("after the upgrade");
    nextGeneration.begin(change);
    return true;
  }
}

package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.InstantSource;
import java.util.logging.Logger;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.holds.Holds;
import org.roleseal.persistence.gateway.BinRecords;
import org.roleseal.persistence.gateway.ReplacementRecords;

/** Purges the files whose time in the bin is up, and finishes what a crash left undone. */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class FileSweeperBean {
  private static final Logger LOG = Logger.getLogger(FileSweeperBean.class.getName());
  private static final Duration REPLACEMENT_LIFE = Duration.ofDays(7);

  @Inject private BinRecords binned;
  @Inject private BinBean bin;
  @Inject private SpaceBinBean spaceBins;
  @Inject private StoreTasks tasks;
  @Inject private ReplacementRecords replacements;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  @Schedule(second = "*/20", minute = "*", hour = "*", persistent = false)
  public void sweep() {
    for (String id : binned.due(clock.instant().plus(Holds.LOOKAHEAD))) {
      try {
        bin.purgeIfDue(id);
      } catch (Refusal changedMeanwhile) {
        LOG.fine(changedMeanwhile::getMessage);
      }
    }
    try {
      spaceBins.purgeDue();
    } catch (Refusal closed) {
      LOG.fine(closed::getMessage);
    }
    tasks.attemptAll();
    transactions.run(() -> replacements.forgetBefore(clock.instant().minus(REPLACEMENT_LIFE)));
  }
}

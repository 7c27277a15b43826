package org.roleseal.ejb.authority.imports;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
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
import org.roleseal.persistence.authority.ImportRecords;

/** Finishes the imports that were accepted and then interrupted, by a crash for instance. */
@Singleton
@Startup
@DependsOn("InitBean")
@PermitAll
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class UnfinishedImportsBean {
  private static final Logger LOG = Logger.getLogger(UnfinishedImportsBean.class.getName());

  /**
   * An import's steps are kept this long, as a request on another node may still be writing or
   * reading them.
   */
  private static final Duration KEPT = Duration.ofDays(1);

  @Inject private Turns turns;
  @Inject private ImportRecords imports;
  @Inject private Batches batches;
  @Inject private StoredSteps stored;
  @Inject private InstantSource clock;

  @Schedule(second = "*/5", minute = "*", hour = "*", persistent = false)
  public void finish() {
    try {
      turns.takeIfFree(
          () -> {
            imports.underWay().forEach(job -> batches.finish(job.id(), _ -> {}));
            imports.all().stream()
                .filter(job -> job.began().plus(KEPT).isBefore(clock.instant()))
                .forEach(stored::discardUnlessUnderWay);
          });
    } catch (Refusal e) {
      LOG.warning("An import of members could not be finished; the next attempt goes on with it.");
    }
  }
}

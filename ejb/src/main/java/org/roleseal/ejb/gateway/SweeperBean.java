package org.roleseal.ejb.gateway;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.logging.Logger;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Admission;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.federation.PartnerKemKeys;
import org.roleseal.ejb.gateway.files.Uploads;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.RefreshRecords;
import org.roleseal.settings.Settings;

/** Forgets what the gateway no longer needs. */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class SweeperBean {
  private static final Logger LOG = Logger.getLogger(SweeperBean.class.getName());
  private static final Duration REFRESH_LIFE = Duration.ofDays(30);

  @Inject private Settings settings;
  @Inject private Uploads uploads;

  @Inject private RefreshRecords refreshes;
  @Inject private ReaderRecords readers;
  @Inject private Gateway gateway;
  @Inject private PartnerKemKeys partnerKeys;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  @Schedule(minute = "*/5", hour = "*", persistent = false)
  public void sweep() {
    Instant now = clock.instant();

    transactions.run(() -> refreshes.forgetBefore(now.minus(REFRESH_LIFE)));
    transactions.run(() -> readers.forgetBarsBefore(now.minus(Admission.BAR_LIFE)));
    uploads.removeIdleSince(now.minus(settings.uploadLife()));
    uploads.removeUnclaimed(now);
    try {
      partnerKeys.forgetEnded(gateway.epoch());
    } catch (Refusal closed) {
      LOG.fine(closed::getMessage);
    }
  }
}

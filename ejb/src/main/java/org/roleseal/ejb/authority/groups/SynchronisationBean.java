package org.roleseal.ejb.authority.groups;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.annotation.security.PermitAll;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.Timeout;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerService;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.logging.Logger;
import org.roleseal.ejb.Refusal;
import org.roleseal.settings.Settings;

/**
 * Synchronises three times within the bound, which leaves room for a slow reading or a failed one.
 */
@Singleton
@Startup
@DependsOn("InitBean")
@PermitAll
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class SynchronisationBean {
  private static final Logger LOG = Logger.getLogger(SynchronisationBean.class.getName());

  @Resource private TimerService timers;
  @Inject private Settings settings;
  @Inject private Synchroniser synchroniser;
  @Inject private InstantSource clock;

  @PostConstruct
  void start() {
    long period = Math.max(1, settings.directoryBound().toMillis() / 3);
    timers.createIntervalTimer(period, period, new TimerConfig(null, false));
  }

  @Timeout
  public void synchronise() {
    Instant slow = clock.instant().plus(settings.directoryBound().dividedBy(3));
    try {
      synchroniser.run();
      if (clock.instant().isAfter(slow)) {
        LOG.warning("Synchronising took over a third of directory-bound, which may then not hold.");
      }
    } catch (Refusal e) {
      LOG.warning("A synchronisation with the directory failed; the next one tries again.");
    }
  }
}

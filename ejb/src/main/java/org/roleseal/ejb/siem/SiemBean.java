package org.roleseal.ejb.siem;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.annotation.security.DenyAll;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.roleseal.ejb.node.Leadership;
import org.roleseal.settings.Settings;
import org.roleseal.settings.SiemSettings;

/** Feeds the SIEM from the node that leads, if one is set. */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@DenyAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class SiemBean {
  private static final Logger LOG = Logger.getLogger(SiemBean.class.getName());
  private static final int PAUSE_SECONDS = 2;

  @Resource private ManagedScheduledExecutorService scheduler;
  @Inject private Settings settings;
  @Inject private Leadership leadership;
  @Inject private SiemFeed feed;

  private @Nullable Future<?> schedule;
  private volatile @Nullable String failure;

  /** A round can take most of a minute, which the beans' timers are not made for. */
  @PostConstruct
  void start() {
    SiemSettings siem = settings.siem();
    if (siem != null) {
      schedule =
          scheduler.scheduleWithFixedDelay(
              () -> send(siem), PAUSE_SECONDS, PAUSE_SECONDS, TimeUnit.SECONDS);
    }
  }

  @PreDestroy
  void stop() {
    if (schedule != null) {
      schedule.cancel(false);
    }
  }

  /** Logs an outage when it begins, changes and ends, and not at each try. */
  private void send(SiemSettings siem) {
    try {
      if (leadership.claim()) {
        feed.send(siem);
        if (failure != null) {
          failure = null;
          LOG.info(() -> "The SIEM at " + siem + " takes the audit trail again.");
        }
      }
    } catch (IOException | RuntimeException e) {
      // Another failure than the connection's may be a database's, which can quote a row.
      String cause = e instanceof IOException ? e.toString() : e.getClass().getName();
      if (!cause.equals(failure)) {
        failure = cause;
        LOG.warning(() -> "The SIEM at " + siem + " is not fed, and its records wait: " + cause);
      }
    }
  }
}

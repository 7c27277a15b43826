package org.roleseal.ejb.operations;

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
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.roleseal.api.Side;
import org.roleseal.ejb.database.DatabaseFiles;

/** Compacts the embedded databases a little at a time, since every commit leaves dead space. */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@DenyAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class CompactionBean {
  private static final Logger LOG = Logger.getLogger(CompactionBean.class.getName());

  /** Between pauses of a second, so that a swollen file leaves most of the time to requests. */
  private static final Duration SHARE = Duration.ofMillis(200);

  @Resource private ManagedScheduledExecutorService scheduler;
  @Inject private DatabaseFiles files;

  private Future<?> schedule;

  /** An EJB timer would first write the leading node's lease, and so dirty the file each second. */
  @PostConstruct
  synchronized void start() {
    schedule = scheduler.scheduleWithFixedDelay(this::compact, 0, 1, TimeUnit.SECONDS);
  }

  @PreDestroy
  synchronized void stop() {
    schedule.cancel(false);
    files.release();
  }

  /** It shares a lock with {@link #stop}, so that no late run takes the files back from H2. */
  private synchronized void compact() {
    if (schedule.isCancelled()) {
      return;
    }
    for (Side side : Side.values()) {
      try {
        files.compact(side, SHARE);
      } catch (SQLException | RuntimeException e) {
        // Requests and the readiness check report a database that is away or full.
        LOG.fine(() -> "The " + side.word() + "'s database was not compacted: " + e.getMessage());
      }
    }
  }
}

package org.roleseal.ejb.limits;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Disk;
import org.roleseal.persistence.ConnectionGate;
import org.roleseal.settings.Settings;

/** Keeps a quarter of each database's connections for revoking, health and the timers. */
@ApplicationScoped
public class ConnectionShares {
  /** The size of an embedded database's pool, in the launcher and in deploy/wildfly.cli. */
  private static final int EMBEDDED_CONNECTIONS = 64;

  private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

  /** The serving of one request. */
  @FunctionalInterface
  public interface Work<X extends Exception> {
    void run() throws X;
  }

  @Inject private Settings settings;
  @Inject private Disk disk;
  @Resource private TransactionSynchronizationRegistry transactions;

  private final Map<Side, Semaphore> shares = new ConcurrentHashMap<>();

  /** While it is not urgent, the request waits for a connection outside the reserve. */
  public <X extends Exception> void serve(BooleanSupplier urgent, Work<X> request) throws X {
    Claim claim = new Claim(urgent);
    try {
      ScopedValue.where(ConnectionGate.CURRENT, claim)
          .call(
              () -> {
                request.run();
                return claim;
              });
    } finally {
      claim.release();
    }
  }

  private Semaphore await(Side side) {
    Semaphore share = shares.computeIfAbsent(side, this::newShare);
    try {
      if (share.tryAcquire(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS)) {
        return share;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw Refusal.unreachable("The database is busy: try again soon, or tell its operator.");
  }

  private Semaphore newShare(Side side) {
    int pool = disk.isEmbedded(side) ? EMBEDDED_CONNECTIONS : settings.storage().connections();
    return new Semaphore(pool - pool / 4, true);
  }

  /** A request that holds a connection never waits for a second, so that two cannot deadlock. */
  private final class Claim implements ConnectionGate {
    private final BooleanSupplier urgent;
    private int connections;
    private @Nullable Semaphore held;

    Claim(BooleanSupplier urgent) {
      this.urgent = urgent;
    }

    @Override
    public synchronized void enter(Side side) {
      if (connections == 0 && !urgent.getAsBoolean()) {
        held = await(side);
      }
      connections++;
    }

    @Override
    public synchronized void leave() {
      if (--connections == 0) {
        release();
      }
    }

    @Override
    public boolean inTransaction() {
      return transactions.getTransactionKey() != null;
    }

    synchronized void release() {
      if (held != null) {
        held.release();
        held = null;
      }
    }
  }
}

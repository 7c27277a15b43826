package org.roleseal.ejb.database;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import org.roleseal.api.Side;

/**
 * Runs work in a transaction of its own. A use case that streams, calls a partner or crosses the
 * seam runs outside any, and comes here for each of its steps in one database.
 */
@ApplicationScoped
public class Transactions {
  /** The container begins and commits around this bean's method. */
  @ApplicationScoped
  @Transactional(Transactional.TxType.REQUIRES_NEW)
  public static class Boundary {
    public <T> T call(Supplier<T> work) {
      return work.get();
    }
  }

  private record ToSync(Set<Side> sides) {}

  @Inject private Boundary boundary;
  @Inject private Disk disk;
  @Resource private TransactionSynchronizationRegistry running;

  public <T> T call(Supplier<T> work) {
    ToSync toSync = new ToSync(EnumSet.noneOf(Side.class));
    T result =
        boundary.call(
            () -> {
              running.putResource(ToSync.class, toSync);
              return work.get();
            });
    toSync.sides().forEach(disk::sync);
    return result;
  }

  public boolean isRunning() {
    return running.getTransactionKey() != null;
  }

  public void run(Runnable work) {
    call(
        () -> {
          work.run();
          return work;
        });
  }

  /**
   * Joins the transaction that {@link #call} is running, or else makes one. That call returns only
   * when this side's database has the commit on disk.
   */
  public void durably(Side side, Runnable work) {
    if (!isRunning()) {
      run(() -> durably(side, work));
    } else if (running.getResource(ToSync.class) instanceof ToSync toSync) {
      toSync.sides().add(side);
      work.run();
    } else {
      throw new IllegalStateException("Durable work needs a transaction that Transactions began.");
    }
  }
}

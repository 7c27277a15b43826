package org.roleseal.maintenance;

import java.sql.SQLException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.launcher.maintenance.MaintenanceException;

/**
 * Keeps the server from replacing headers and deleting objects, which it puts off as it would after
 * a crash. A hold runs out by itself soon after its holder has died.
 */
final class StoreHold implements AutoCloseable {
  private static final String END = "current_timestamp + interval '2' minute";
  private static final int RENEWAL_SECONDS = 20;

  private final String id = Ids.random();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(Thread.ofPlatform().daemon().factory());
  private final @Nullable Sql sql;

  private StoreHold(@Nullable Sql sql) {
    this.sql = sql;
  }

  /** It must come before the snapshot. In a private zone there is nothing to hold. */
  @SuppressWarnings("FutureReturnValueIgnored") // A renewal that fails shows in checkUnbroken.
  static StoreHold take(ServerData data) throws SQLException {
    if (!data.runs(Side.GATEWAY)) {
      return new StoreHold(null);
    }
    Sql sql = data.database(Side.GATEWAY).connect();
    StoreHold hold = new StoreHold(sql);
    sql.update("delete from store_hold where until < current_timestamp");
    sql.update("insert into store_hold values (?, " + END + ")", hold.id);
    hold.timer.scheduleAtFixedRate(hold::renew, RENEWAL_SECONDS, RENEWAL_SECONDS, TimeUnit.SECONDS);
    return hold;
  }

  void checkUnbroken() {
    if (!renew()) {
      throw new MaintenanceException(
          Fault.UNREACHABLE,
          "The gateway's database was out of reach for so long that the store may have changed: run"
              + " this again.");
    }
  }

  @Override
  public synchronized void close() throws SQLException {
    timer.shutdown();
    if (sql != null) {
      try (sql) {
        sql.update("delete from store_hold where id = ?", id);
      }
    }
  }

  private synchronized boolean renew() {
    try {
      return sql == null
          || sql.update(
                  "update store_hold set until = "
                      + END
                      + " where id = ? and until > current_timestamp",
                  id)
              == 1;
    } catch (SQLException e) {
      return false;
    }
  }
}

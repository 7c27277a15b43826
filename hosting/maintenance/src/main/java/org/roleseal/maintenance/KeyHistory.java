package org.roleseal.maintenance;

import java.sql.SQLException;
import java.util.List;
import org.roleseal.api.Side;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.persistence.history.KeyHistoryEntity.SealingKeyState;

/** Notes in one side's database what backups hold of its keys, which {@code status} reports. */
record KeyHistory(Side side, Sql sql) {
  /**
   * The tables of release 1 have no history yet. There a new sealing key leaves a finished order of
   * this kind, which the migration looks for.
   */
  private static final String NEW_SEALING_KEY = "sealing-key";

  static List<KeyHistory> of(ServerData data) {
    return data.databases().stream().map(one -> new KeyHistory(one.side(), one.sql())).toList();
  }

  long generation() throws SQLException {
    String table = side == Side.AUTHORITY ? "organisation" : "gateway";
    return sql.list("select coalesce(max(generation), 0) from " + table, row -> row.getLong(1))
        .getFirst();
  }

  /** Notes that the sealing key and every generation so far are in a backup to a classical key. */
  void noteExposure() throws SQLException {
    if (isKept()) {
      sql.update(
          "update key_history set sealing_key = ?, exposed_generation ="
              + " greatest(exposed_generation, ?)",
          SealingKeyState.BACKED_UP.name(),
          generation());
    } else {
      sql.update("delete from operator_order where kind = ?", NEW_SEALING_KEY);
    }
  }

  void noteBackup(long generation) throws SQLException {
    if (isKept()) {
      sql.update(
          "update key_history set backed_up_generation = greatest(backed_up_generation, ?)",
          generation);
    }
  }

  void noteNewSealingKey() throws SQLException {
    if (isKept()) {
      sql.update("update key_history set sealing_key = ?", SealingKeyState.UNEXPOSED.name());
    } else {
      sql.update(
          "insert into operator_order (id, placed, kind, argument, outcome) values (?,"
              + " current_timestamp, ?, ?, 'The sealing key was changed.')",
          Ids.random(),
          NEW_SEALING_KEY,
          new byte[0]);
    }
  }

  private boolean isKept() throws SQLException {
    return sql.tableNames().contains("key_history");
  }
}

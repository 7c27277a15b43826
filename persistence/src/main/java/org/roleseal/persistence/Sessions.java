package org.roleseal.persistence;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/**
 * Refuses a pooler that shares PostgreSQL's sessions among connections. It would lose their
 * settings, and with them the limit on waiting for a lock and the promise that a commit is durable.
 */
final class Sessions {
  private Sessions() {}

  /** Such a pooler hands out the session that was last free, or each in turn. This sees both. */
  static void checkKept(DataSource database, Connection connection) throws SQLException {
    try (Connection other = database.getConnection()) {
      int own = session(connection);
      if (session(connection) != own || session(other) == own || session(connection) != own) {
        throw new SQLException(
            "a pooler shares its sessions: set PgBouncer's pool_mode to session, or connect"
                + " directly");
      }
    }
  }

  private static int session(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("select pg_backend_pid()")) {
      row.next();
      return row.getInt(1);
    }
  }
}

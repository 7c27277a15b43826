package org.roleseal.persistence;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * Rids a database's own files of the rows that were deleted or changed. Both databases leave those
 * bytes where they were until they need the room.
 */
public final class Scrubbing {
  /** How an attempt has ended. */
  public enum Outcome {
    DONE,
    /** Another attempt may do it. */
    LATER,
    /** A table is too large to be locked for as long as rewriting it takes. */
    LEFT_TO_THE_OPERATOR
  }

  /** Up to this size, a request waits while the database is rewritten. */
  public static final long QUICK = 32 << 20;

  /** PostgreSQL locks a table while it rewrites it, so a larger one is not rewritten. */
  private static final long LARGEST_TABLE = 128 << 20;

  /** Those that hold a name, or a header, of either side. */
  private static final String TABLES =
      "'access_request', 'audit_capsule', 'audit_record', 'emergency', 'file_role', 'file_version',"
          + " 'legal_hold', 'operator_order', 'partner_capsule', 'replacement', 'safeguard',"
          + " 'space_entry', 'store_task', 'stored_file', 'upload'";

  private Scrubbing() {}

  /**
   * For PostgreSQL, as {@link EmbeddedFile#scrub} is for H2. It waits only briefly for a table,
   * which a backup may be reading.
   */
  public static Outcome rewriteTables(Connection connection, boolean quickly) throws SQLException {
    List<List<String>> tables =
        rows(
            connection,
            "select relname, pg_total_relation_size(oid) from pg_class where relkind = 'r' and"
                + " relnamespace = to_regnamespace(quote_ident(current_schema())) and relname in ("
                + TABLES
                + ")");
    long largest =
        tables.stream().mapToLong(table -> Long.parseLong(table.getLast())).max().orElse(0);
    if (quickly && largest > QUICK) {
      return Outcome.LATER;
    }
    List<String> statements =
        tables.stream()
            .map(
                table ->
                    (Long.parseLong(table.getLast()) > LARGEST_TABLE
                            ? "vacuum (analyze) "
                            : "vacuum (full, analyze) ")
                        + table.getFirst())
            .toList();
    impatiently(connection, statements);
    return largest > LARGEST_TABLE ? Outcome.LEFT_TO_THE_OPERATOR : Outcome.DONE;
  }

  /** Every other user of a table queues behind one who waits to have it alone. */
  private static void impatiently(Connection connection, List<String> statements)
      throws SQLException {
    String usual = rows(connection, "show lock_timeout").getFirst().getFirst();
    try (Statement statement = connection.createStatement()) {
      statement.execute("set lock_timeout = 1000");
      try {
        for (String one : statements) {
          statement.execute(one);
        }
      } finally {
        statement.execute("set lock_timeout = '%s'".formatted(usual));
      }
    }
  }

  private static List<List<String>> rows(Connection connection, String query) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet found = statement.executeQuery(query)) {
      while (found.next()) {
        List<String> row = new ArrayList<>();
        for (int column = 1; column <= found.getMetaData().getColumnCount(); column++) {
          row.add(requireNonNullElse(found.getString(column), ""));
        }
        rows.add(row);
      }
    }
    return rows;
  }
}

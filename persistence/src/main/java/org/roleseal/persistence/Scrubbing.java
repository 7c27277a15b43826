package org.roleseal.persistence;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.roleseal.crypto.naming.Ids;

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

  /** For each, the statement that makes one like it, the one that drops it, and its name. */
  private static final String INDEXES_OF_NAMES =
      """
      select
        'create ' || case when i.index_type_name like 'UNIQUE%%' then 'unique' else '' end
          || ' index ? on ' || i.table_name || ' ('
          || (select listagg(c.column_name, ', ') within group (order by c.ordinal_position)
            from information_schema.index_columns c where c.index_name = i.index_name) || ')',
        coalesce(
          (select 'alter table ' || i.table_name || ' drop constraint ' || quote_ident(max(k.constraint_name))
            from information_schema.table_constraints k where k.index_name = i.index_name),
          'drop index ' || quote_ident(i.index_name)),
        quote_ident(i.index_name)
      from information_schema.indexes i
      where i.table_name in (%s) and exists (
        select 1 from information_schema.index_columns c
        where c.index_name = i.index_name and c.column_name like '%%name')
      order by i.index_name
      """
          .formatted(TABLES);

  private Scrubbing() {}

  /** For PostgreSQL. It waits only briefly for a table, which a backup may be reading. */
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
    impatiently(connection, "show lock_timeout", "set lock_timeout = '%s'", statements);
    return largest > LARGEST_TABLE ? Outcome.LEFT_TO_THE_OPERATOR : Outcome.DONE;
  }

  /**
   * For H2, whose indexes keep a deleted key for as long as it parts two pages. Each is made anew
   * before the old one goes, so that no query and no insert is without it.
   */
  public static void rebuildIndexes(Connection connection) throws SQLException {
    // An attempt that failed halfway has left two of a kind.
    Map<String, List<List<String>>> alike =
        rows(connection, INDEXES_OF_NAMES).stream().collect(Collectors.groupingBy(List::getFirst));
    for (Map.Entry<String, List<List<String>>> indexes : alike.entrySet()) {
      String fresh = "zz_" + Ids.random();
      List<String> statements = new ArrayList<>(List.of(indexes.getKey().replace("?", fresh)));
      indexes.getValue().forEach(index -> statements.add(index.get(1)));
      statements.add(
          "alter index %s rename to %s".formatted(fresh, indexes.getValue().getFirst().getLast()));
      impatiently(connection, "select lock_timeout()", "set lock_timeout %s", statements);
    }
  }

  /** Every other user of a table queues behind one who waits to have it alone. */
  private static void impatiently(
      Connection connection, String show, String set, List<String> statements) throws SQLException {
    String usual = rows(connection, show).getFirst().getFirst();
    try (Statement statement = connection.createStatement()) {
      statement.execute(set.formatted("1000"));
      try {
        for (String one : statements) {
          statement.execute(one);
        }
      } finally {
        statement.execute(set.formatted(usual));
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

package org.roleseal.maintenance;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A connection, in the SQL that H2 and PostgreSQL share. */
record Sql(Connection connection) implements AutoCloseable {
  private static final int ROWS_AT_A_TIME = 100;

  /** Makes a value of the current row. */
  @FunctionalInterface
  interface Reader<T> {
    T from(ResultSet row) throws SQLException;
  }

  /** Takes a result's rows one at a time. */
  @FunctionalInterface
  interface Visitor {
    void visit(ResultSet row) throws SQLException, IOException;
  }

  static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  int update(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values)) {
      return statement.executeUpdate();
    }
  }

  boolean exists(String sql, Object... values) throws SQLException {
    return !list(sql, _ -> true, values).isEmpty();
  }

  <T> List<T> list(String sql, Reader<T> reader, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values)) {
      return all(statement.executeQuery(), reader);
    }
  }

  /** Within a transaction, it holds only a few rows in memory. */
  void each(String sql, Visitor visitor, Object... values) throws SQLException, IOException {
    try (PreparedStatement statement = prepare(sql, values)) {
      statement.setFetchSize(ROWS_AT_A_TIME);
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          visitor.visit(rows);
        }
      }
    }
  }

  List<String> tableNames() throws SQLException {
    return list(
        "select table_name from information_schema.tables where table_schema = current_schema and"
            + " table_type = 'BASE TABLE'",
        row -> row.getString(1));
  }

  /** The tables that this one's foreign keys lead to. */
  List<String> parentsOf(String table) throws SQLException {
    return all(
        connection.getMetaData().getImportedKeys(null, connection.getSchema(), table),
        row -> row.getString("PKTABLE_NAME"));
  }

  void begin() throws SQLException {
    connection.setAutoCommit(false);
  }

  void commit() throws SQLException {
    connection.commit();
  }

  /** Both databases take the snapshot, of every table, at the first query. */
  void freeze() throws SQLException {
    connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
    connection.setReadOnly(true);
    begin();
    exists("select 1 from audit_tip");
  }

  /** What is not committed is taken back. */
  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private PreparedStatement prepare(String sql, Object... values) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  private static <T> List<T> all(ResultSet result, Reader<T> reader) throws SQLException {
    try (ResultSet rows = result) {
      List<T> all = new ArrayList<>();
      while (rows.next()) {
        all.add(reader.from(rows));
      }
      return all;
    }
  }
}

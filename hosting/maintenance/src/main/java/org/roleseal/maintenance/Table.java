package org.roleseal.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.sql.BatchUpdateException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.persistence.Schema;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A table as its database describes it, so that one which a migration adds is copied like the rest.
 * In a backup it is pages of JSON lines: the columns' names, and then a list of values per row.
 */
record Table(String name, SortedMap<String, ValueType> columns) {
  private static final int PAGE_LENGTH = 1 << 20;
  private static final JsonMapper JSON = JsonMapper.shared();

  /** What is about one database, or about work under way that a copy cannot go on with. */
  private static final Set<String> LEFT_OUT =
      Set.of(Schema.HISTORY, Schema.UNFINISHED, "store_hold", "upload", "replacement");

  /** Takes a table's pages. */
  @FunctionalInterface
  interface Pages {
    void take(int number, byte[] page) throws IOException, SQLException;
  }

  /** Each after those that it refers to. One that refers to what is left out is left out too. */
  static List<Table> allIn(Sql sql) throws SQLException {
    Map<String, List<String>> waiting = new TreeMap<>();
    for (String name : sql.tableNames()) {
      waiting.put(name, sql.parentsOf(name));
    }
    Set<String> leftOut = new HashSet<>(LEFT_OUT);
    List<Table> tables = new ArrayList<>();
    while (!waiting.isEmpty()) {
      String next =
          waiting.entrySet().stream()
              .filter(table -> table.getValue().stream().noneMatch(waiting::containsKey))
              .map(Map.Entry::getKey)
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalStateException("Tables refer to each other: " + waiting.keySet()));
      if (!Collections.disjoint(requireNonNull(waiting.remove(next)), leftOut)
          || leftOut.contains(next)) {
        leftOut.add(next);
      } else {
        tables.add(describe(sql, next));
      }
    }
    return tables;
  }

  private static Table describe(Sql sql, String name) throws SQLException {
    SortedMap<String, ValueType> columns = new TreeMap<>();
    try (java.sql.Statement statement = sql.connection().createStatement();
        ResultSet none =
            statement.executeQuery("select * from " + Sql.quoted(name) + " where 1 = 0")) {
      ResultSetMetaData shape = none.getMetaData();
      for (int i = 1; i <= shape.getColumnCount(); i++) {
        String column = shape.getColumnName(i);
        columns.put(column, ValueType.of(shape.getColumnType(i), name + "." + column));
      }
    }
    return new Table(name, columns);
  }

  void export(Sql sql, Pages pages) throws SQLException, IOException {
    var page = new ByteArrayOutputStream();
    var number = new AtomicInteger();
    sql.each(
        "select " + columnList() + " from " + Sql.quoted(name),
        row -> {
          if (page.size() == 0) {
            writeLine(page, columns.keySet());
          }
          writeLine(page, values(row));
          if (page.size() >= PAGE_LENGTH) {
            pages.take(number.incrementAndGet(), page.toByteArray());
            page.reset();
          }
        });
    if (page.size() > 0) {
      pages.take(number.incrementAndGet(), page.toByteArray());
    }
  }

  void insert(Sql sql, byte[] page) throws SQLException {
    List<String> lines = lines(page);
    if (!lines.getFirst().equals(JSON.writeValueAsString(columns.keySet()))) {
      throw Failures.malformed("its table " + name + " has other columns");
    }
    String insert =
        "insert into %s (%s) values (%s)"
            .formatted(
                Sql.quoted(name),
                columnList(),
                String.join(", ", Collections.nCopies(columns.size(), "?")));
    try (PreparedStatement statement = sql.connection().prepareStatement(insert)) {
      for (String line : lines.subList(1, lines.size())) {
        JsonNode row = JSON.readTree(line);
        int done = 0;
        for (ValueType type : columns.values()) {
          Object value = type.parse(row.required(done++));
          statement.setObject(done, value);
        }
        statement.addBatch();
      }
      statement.executeBatch();
    } catch (BatchUpdateException e) {
      // Its own message quotes the row.
      throw requireNonNullElse(e.getNextException(), e);
    }
  }

  /** The sum of the hashes of a page's rows, which does not depend on their order. */
  static BigInteger digest(byte[] page) {
    return lines(page).stream()
        .skip(1)
        .map(row -> new BigInteger(1, Label.BACKUP_ROW.hash(Bytes.utf8(row)).toArray()))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static List<String> lines(byte[] page) {
    return new String(page, UTF_8).lines().toList();
  }

  private List<@Nullable Object> values(ResultSet row) throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    for (ValueType type : columns.values()) {
      values.add(type.read(row, values.size() + 1));
    }
    return values;
  }

  private String columnList() {
    return columns.keySet().stream().map(Sql::quoted).collect(Collectors.joining(", "));
  }

  private static void writeLine(ByteArrayOutputStream page, Object values) {
    page.writeBytes(JSON.writeValueAsBytes(values));
    page.write('\n');
  }
}

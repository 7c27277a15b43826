package org.roleseal.inprocess.container;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.narayana.NarayanaTransactionIntegration;
import java.sql.Blob;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.inprocess.Scratch;
import org.roleseal.testbed.PostgresServer;

/**
 * One side's database, which outlives the stops and starts of its node. It is H2 in memory, or with
 * {@code -Dpostgres} one of a real PostgreSQL.
 */
public final class Database implements AutoCloseable {
  /** Every table and row at one moment. */
  public record Snapshot(List<String> statements) {}

  /** Starts at its first use. */
  private static final class Postgres {
    static final PostgresServer SERVER =
        PostgresServer.start(Scratch.newFolder("postgres"), "fsync = off");
  }

  private static final boolean ON_POSTGRES = Boolean.getBoolean("postgres");
  private static final String OPTIONS =
      ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH"
          + ";LOCK_TIMEOUT=30000;DB_CLOSE_DELAY=-1";
  private static final Pattern CREATE_TABLE = Pattern.compile("CREATE \\w+ TABLE ([^(]+)");
  private static final Set<Object> SYSTEM_SCHEMAS = Set.of("information_schema", "pg_catalog");
  private static final int CONNECTIONS = 64;
  private static final Map<String, Database> OPEN = new ConcurrentHashMap<>();

  private final String name = "test_" + Ids.random();
  private final AgroalDataSource pool;

  public Database() {
    var configuration = new AgroalDataSourceConfigurationSupplier();
    configuration
        .connectionPoolConfiguration()
        .maxSize(CONNECTIONS)
        .transactionIntegration(new NarayanaTransactionIntegration(Jta.MANAGER, Jta.REGISTRY))
        .connectionFactoryConfiguration()
        .jdbcUrl(create());
    try {
      pool = AgroalDataSource.from(configuration);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    OPEN.put(name, this);
  }

  /** Only H2 gives one. */
  public Snapshot snapshot() throws SQLException {
    List<String> statements = new ArrayList<>();
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement();
        ResultSet script = statement.executeQuery("script nopasswords nosettings")) {
      while (script.next()) {
        statements.add(script.getString(1));
      }
    }
    return new Snapshot(List.copyOf(statements));
  }

  public List<String> tables() throws SQLException {
    return rows("information_schema.tables").stream()
        .filter(table -> "BASE TABLE".equals(table.get("table_type")))
        .filter(table -> !SYSTEM_SCHEMAS.contains(table.get("table_schema")))
        .map(table -> "\"%s\".\"%s\"".formatted(table.get("table_schema"), table.get("table_name")))
        .toList();
  }

  /** Each row's values by their columns, without those that are null. */
  public List<Map<String, Object>> rows(String table) throws SQLException {
    List<Map<String, Object>> rows = new ArrayList<>();
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("select * from " + table)) {
      while (result.next()) {
        Map<String, Object> row = new HashMap<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          Object value = result.getObject(i);
          if (value != null) {
            row.put(
                result.getMetaData().getColumnName(i).toLowerCase(Locale.ROOT),
                value instanceof Blob ? result.getBytes(i) : value);
          }
        }
        rows.add(row);
      }
    }
    return rows;
  }

  /** Its node must be stopped, as it keeps some rows in memory. */
  public void restore(Snapshot snapshot) throws SQLException {
    execute("drop all objects;\n" + String.join("\n", snapshot.statements()));
  }

  /** Puts back only the rows, which is far quicker. No request or timer may be running. */
  public void restoreRows(Snapshot snapshot) throws SQLException {
    StringJoiner sql = new StringJoiner("\n");
    sql.add("set referential_integrity false;");
    for (String statement : snapshot.statements()) {
      Matcher table = CREATE_TABLE.matcher(statement);
      if (table.lookingAt()) {
        sql.add("delete from " + table.group(1) + ";");
      } else if (statement.startsWith("INSERT INTO ")) {
        sql.add(statement);
      }
    }
    execute(sql.add("set referential_integrity true;").toString());
  }

  @Override
  public void close() throws SQLException {
    OPEN.remove(name);
    try (pool) {
      if (!ON_POSTGRES) {
        execute("set db_close_delay 0");
      }
    }
  }

  static Database named(String name) {
    return OPEN.get(name);
  }

  String name() {
    return name;
  }

  DataSource dataSource() {
    return pool;
  }

  private String create() {
    if (!ON_POSTGRES) {
      return "jdbc:h2:mem:" + name + OPTIONS;
    }
    Postgres.SERVER.execute("postgres", "create database " + name);
    return Postgres.SERVER.url(name) + "?user=postgres";
  }

  public void execute(String sql) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}

package org.roleseal.maintenance;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.h2.api.ErrorCode;
import org.h2.jdbcx.JdbcDataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Fault;
import org.roleseal.launcher.Database;
import org.roleseal.launcher.maintenance.MaintenanceException;
import org.roleseal.persistence.DatabaseDoor;
import org.roleseal.persistence.Schema;
import org.roleseal.settings.Settings;

/** One side's database, with a connection that commits each statement. */
final class SideDatabase implements AutoCloseable {
  private static final String APPLICATION = "roleseal-maintenance";

  private final Side side;
  private final DataSource source;
  private final Sql sql;
  private final boolean throughServer;

  private SideDatabase(Side side, DataSource source, boolean throughServer) throws SQLException {
    this.side = side;
    this.source = source;
    this.sql = new Sql(source.getConnection());
    this.throughServer = throughServer;
  }

  static SideDatabase open(Side side, Settings settings, Access access)
      throws IOException, SQLException {
    Database database = Database.of(side, settings.data(), settings.storage());
    SideDatabase opened =
        database.isEmbedded()
            ? embedded(side, database.url(), settings.data(), access)
            : new SideDatabase(side, postgres(database), false);
    try {
      opened.checkFit(access);
      return opened;
    } catch (SQLException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  static DataSource h2(String url) {
    var source = new JdbcDataSource();
    source.setURL(url);
    return source;
  }

  static Schema schema(Side side) {
    return Schema.valueOf(side.name());
  }

  static MaintenanceException running() {
    return Failures.invalid("The server is running: stop it, on every node, and run this again.");
  }

  Side side() {
    return side;
  }

  Sql sql() {
    return sql;
  }

  /** Flyway begins in a schema that has a table, as one being filled does, only from a baseline. */
  void migrateTo(String version) {
    schema(side)
        .alone(
            source,
            flyway ->
                flyway
                    .baselineOnMigrate(true)
                    .baselineVersion("0")
                    .target(version)
                    .load()
                    .migrate());
  }

  /** Another connection, for the caller to close. */
  Sql connect() throws SQLException {
    return new Sql(source.getConnection());
  }

  /** A connection that sees the database as it is now, whatever is committed later. */
  Sql snapshot() throws SQLException {
    Sql frozen = connect();
    if (isEmbedded()) {
      // Otherwise H2 gathers a whole result before it gives the first row.
      frozen.update("set lazy_query_execution true");
    }
    frozen.freeze();
    return frozen;
  }

  boolean isEmbedded() {
    return source instanceof JdbcDataSource;
  }

  /** Whether a server is using it. One on PostgreSQL always has a connection open. */
  boolean isServed() throws SQLException {
    return isEmbedded()
        ? throughServer
        : sql.exists(
            "select 1 from pg_stat_activity where datname = current_database() and usename ="
                + " current_user and backend_type = 'client backend' and application_name <> ?",
            APPLICATION);
  }

  @Override
  public void close() throws SQLException {
    sql.close();
  }

  private void checkFit(Access access) throws SQLException {
    if (access == Access.NEW || access == Access.LOOK) {
      return;
    }
    List<String> tables = sql.tableNames();
    if (tables.isEmpty()) {
      throw unused(side);
    } else if (tables.contains(Schema.UNFINISHED)) {
      throw Failures.invalid("A restore or move into this server was cut off: run it again.");
    } else if (!tables.contains(Schema.HISTORY)) {
      throw Failures.invalid(
          "The upgrade of this server's database has not ended: start the server, which finishes"
              + " it.");
    } else if (access != Access.BESIDE_SERVER && isServed()) {
      throw running();
    }
    Migration.checkKnown(side, Migration.applied(this));
  }

  private static SideDatabase embedded(Side side, String url, Path data, Access access)
      throws IOException, SQLException {
    String options =
        (access == Access.NEW ? "" : ";IFEXISTS=TRUE")
            + (access == Access.READ_ONLY || access == Access.LOOK ? ";ACCESS_MODE_DATA=r" : "");
    try {
      return new SideDatabase(side, h2(url + options), false);
    } catch (SQLException e) {
      if (e.getErrorCode() == ErrorCode.DATABASE_NOT_FOUND_WITH_IF_EXISTS_1) {
        throw unused(side);
      } else if (e.getErrorCode() != ErrorCode.DATABASE_ALREADY_OPEN_1) {
        throw e;
      }
    }
    String door =
        new DatabaseDoor(data.resolve(side.word()))
            .url()
            .orElseThrow(
                () ->
                    Failures.invalid(
                        "Another program has the "
                            + side.word()
                            + "'s database open: let it finish, or start WildFly with"
                            + " -Dh2.bindAddress="
                            + DatabaseDoor.ADDRESS
                            + "."));
    if (access != Access.BESIDE_SERVER) {
      throw running();
    }
    return new SideDatabase(side, h2(door + ";LOCK_TIMEOUT=30000"), true);
  }

  private static DataSource postgres(Database database) {
    var source = new PGSimpleDataSource();
    source.setURL(database.url());
    source.setUser(database.user());
    source.setPassword(database.password() == null ? null : database.password().reveal());
    source.setApplicationName(APPLICATION);
    return source;
  }

  private static MaintenanceException unused(Side side) {
    return new MaintenanceException(
        Fault.NOT_FOUND,
        "The "
            + side.word()
            + "'s database is empty, as this server has never run: check --dir and the settings.");
  }
}

package org.roleseal.persistence;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.roleseal.api.Side;
import org.roleseal.settings.DatabaseSettings;

/** The tables of one persistence unit, as numbered migrations make them. */
public enum Schema {
  AUTHORITY("db/authority"),
  GATEWAY("db/gateway");

  /** The table that a database has while a restore is filling it. */
  public static final String UNFINISHED = "restore_unfinished";

  /**
   * Flyway's table. A database that has others and lacks this one is in the midst of an upgrade.
   */
  public static final String HISTORY = "flyway_schema_history";

  private final String migrations;

  Schema(String migrations) {
    this.migrations = migrations;
  }

  /**
   * Applies what the database lacks. Refuses one that a newer release has migrated, or that a
   * restore has not finished filling.
   */
  public void migrate(DataSource database) {
    alone(
        database,
        flyway -> {
          try (Connection connection = database.getConnection()) {
            checkFilled(connection);
            Optional<EmbeddedMigration> file = EmbeddedMigration.of(connection);
            if (file.isPresent()) {
              migrateFile(flyway, file.get());
              return this;
            }
          } catch (SQLException | IOException e) {
            throw unusable(e);
          }
          Flyway loaded = flyway.load();
          checkNotNewer(loaded.info());
          return loaded.migrate();
        });
  }

  public boolean isAbsentFrom(DataSource database) {
    return alone(
        database,
        flyway -> {
          try (Connection connection = database.getConnection()) {
            EmbeddedMigration file = EmbeddedMigration.of(connection).orElse(null);
            return (file == null || !file.wasCutOff())
                && flyway.load().info().applied().length == 0;
          } catch (SQLException e) {
            throw unusable(e);
          }
        });
  }

  public static boolean isEmbedded(Connection connection) throws SQLException {
    return connection.getMetaData().getDatabaseProductName().equals("H2");
  }

  /** Keeps other nodes waiting. Flyway's own lock does not cover its callbacks. */
  public <T> T alone(DataSource database, Function<FluentConfiguration, T> work) {
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement()) {
      if (isEmbedded(connection)) {
        return work.apply(flyway(database, migrations));
      }
      Sessions.checkKept(database, connection);
      connection.setAutoCommit(false);
      try {
        statement.execute("set local lock_timeout = 0");
        statement.execute("select pg_advisory_xact_lock(hashtext('roleseal/" + migrations + "'))");
        return work.apply(flyway(database, migrations, "db/postgresql"));
      } finally {
        connection.rollback();
        connection.setAutoCommit(true);
      }
    } catch (SQLException e) {
      throw unusable(e);
    }
  }

  private void migrateFile(FluentConfiguration flyway, EmbeddedMigration file)
      throws SQLException, IOException {
    if (!file.wasCutOff()) {
      Flyway loaded = flyway.load();
      MigrationInfoService info = loaded.info();
      checkNotNewer(info);
      if (info.pending().length == 0) {
        loaded.migrate(); // With nothing to apply, it checks what was applied.
        return;
      }
      file.begin();
    }
    file.finish(flyway);
  }

  /** Without the cause, which the launcher would report in place of this sentence. */
  private IllegalStateException unusable(Exception failure) {
    return new IllegalStateException(
        DatabaseSettings.unusable(
            Side.valueOf(name()), String.valueOf(rootOf(failure).getMessage())));
  }

  private void checkNotNewer(MigrationInfoService migrations) {
    MigrationInfo current = migrations.current();
    if (current != null && !current.getState().isResolved()) {
      throw new IllegalStateException(
          "The %s's database has schema version %s, which this release does not know: use the newer Roleseal that made it."
              .formatted(name().toLowerCase(Locale.ROOT), current.getVersion()));
    }
  }

  /** The driver's own words, under those of the pool. */
  private static Throwable rootOf(Exception failure) {
    return Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
        .filter(SQLException.class::isInstance)
        .reduce(failure, (_, inner) -> inner);
  }

  private static void checkFilled(Connection connection) throws SQLException {
    if (hasTable(connection, UNFINISHED)) {
      throw new IllegalStateException(
          "A restore or move into this database was cut off: run it again.");
    }
  }

  static boolean hasTable(Connection connection, String name) throws SQLException {
    try (ResultSet found =
        connection.getMetaData().getTables(null, connection.getSchema(), name, null)) {
      return found.next();
    }
  }

  private static FluentConfiguration flyway(DataSource database, String... folders) {
    return Flyway.configure(Schema.class.getClassLoader())
        .dataSource(database)
        .locations(Stream.of(folders).map(folder -> "classpath:" + folder).toArray(String[]::new))
        .validateMigrationNaming(true)
        .ignoreMigrationPatterns(new String[0]);
  }
}

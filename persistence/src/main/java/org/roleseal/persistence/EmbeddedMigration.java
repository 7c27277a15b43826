package org.roleseal.persistence;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/**
 * Migrates an H2 file so that a kill at any moment loses nothing, and the next start finishes it.
 *
 * <p>H2 commits each change of a table by itself, so half a migration can be neither undone nor run
 * again. The database is therefore copied first, and a start that finds the copy begins from it.
 * Meanwhile Flyway's history has another name. That keeps every release and tool out, and so
 * nothing is written that going back to the copy would lose.
 */
final class EmbeddedMigration {
  private static final String HISTORY_MEANWHILE = "migration_unfinished";

  private final Connection connection;
  private final Path copy;

  private EmbeddedMigration(Connection connection, Path copy) {
    this.connection = connection;
    this.copy = copy;
  }

  /** Empty for PostgreSQL, whose migrations are transactions, and for an H2 in memory. */
  static Optional<EmbeddedMigration> of(Connection connection) throws SQLException {
    return EmbeddedFile.storeOf(connection)
        .map(store -> store.getFileStore().getFileName())
        .map(file -> new EmbeddedMigration(connection, Path.of(file + ".before-upgrade")));
  }

  boolean wasCutOff() throws SQLException {
    return !Schema.hasTable(connection, Schema.HISTORY)
        && (Schema.hasTable(connection, HISTORY_MEANWHILE) || Files.exists(copy));
  }

  void begin() throws SQLException, IOException {
    // Beside a whole database, a copy is of one that has since been replaced.
    removeCopy();
    execute("alter table if exists " + Schema.HISTORY + " rename to " + HISTORY_MEANWHILE);
    execute("checkpoint sync");
  }

  void finish(FluentConfiguration configuration) throws SQLException, IOException {
    if (Files.exists(copy)) {
      execute("drop all objects");
      execute("runscript from ? compression \"GZIP\"", copy);
    } else {
      makeCopy();
    }
    Flyway.configure(configuration.getClassLoader())
        .configuration(configuration)
        .table(HISTORY_MEANWHILE)
        .load()
        .migrate();
    execute("checkpoint sync");
    removeCopy();
    execute("alter table " + HISTORY_MEANWHILE + " rename to " + Schema.HISTORY);
    execute("checkpoint sync");
  }

  private void makeCopy() throws SQLException, IOException {
    Path draft = Path.of(copy + ".part");
    execute("script nopasswords nosettings to ? compression \"GZIP\"", draft);
    try (FileChannel written = FileChannel.open(draft, WRITE)) {
      written.force(true);
    }
    Files.move(draft, copy, ATOMIC_MOVE);
    Folders.force(requireNonNull(copy.getParent()));
  }

  private void removeCopy() throws IOException {
    Files.deleteIfExists(copy);
    Folders.force(requireNonNull(copy.getParent()));
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private void execute(String sql, Path file) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setString(1, file.toString());
      statement.execute();
    }
  }
}

package org.roleseal.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A kill leaves the folder as it is at that moment, so a copy of the folder stands for one. */
class EmbeddedMigrationTest {
  /** Of the migrations' own statements, this many pass between two kills. */
  private static final int STRIDE = 12;

  @TempDir Path root;

  @Test
  void anUpgradeThatIsKilledAnywhereEndsAsIfItHadNotBeen() throws Exception {
    Path whole = firstRelease("whole");
    List<Path> killed = migrateAndKill(whole);
    List<String> expected = content(whole);
    assertThat(expected).anyMatch(line -> line.contains("U&'Zo\\00eb''s"));
    assertThat(killed).hasSizeGreaterThan(10);

    for (Path folder : killed) {
      assertThat(Schema.GATEWAY.isAbsentFrom(database(folder))).isFalse();
      Schema.GATEWAY.migrate(database(folder));

      assertThat(content(folder)).as("%s", folder).isEqualTo(expected);
      assertThat(folder.toFile().list()).containsExactly("gateway.mv.db");
    }
  }

  @Test
  void soDoesOneThatIsKilledAgainWhileItGoesBack() throws Exception {
    Path whole = firstRelease("whole");
    List<Path> killed = migrateAndKill(whole);

    for (Path folder : migrateAndKill(killed.get(killed.size() / 2)).subList(0, 3)) {
      assertThat(Schema.GATEWAY.isAbsentFrom(database(folder))).isFalse();
      Schema.GATEWAY.migrate(database(folder));

      assertThat(content(folder)).as("%s", folder).isEqualTo(content(whole));
    }
  }

  @Test
  void theEarlierReleaseDoesNotStartInBetween() throws Exception {
    Path halfway = migrateAndKill(firstRelease("whole")).get(3);

    assertThatThrownBy(() -> migrateToTheFirst(halfway))
        .hasMessageContaining("no schema history table");
  }

  @Test
  void aCopyBesideADatabaseThatWasPutBackIsNotUsed() throws Exception {
    Path halfway = migrateAndKill(firstRelease("whole")).get(3);
    Path restored = firstRelease("restored");
    execute(restored, "update stored_file set plain_size = 7");
    Files.copy(
        restored.resolve("gateway.mv.db"),
        halfway.resolve("gateway.mv.db"),
        StandardCopyOption.REPLACE_EXISTING);

    Schema.GATEWAY.migrate(database(halfway));

    Schema.GATEWAY.migrate(database(restored));
    assertThat(content(halfway)).isEqualTo(content(restored));
  }

  private Path firstRelease(String name) throws IOException, SQLException {
    Path folder = Files.createDirectory(root.resolve(name));
    migrateToTheFirst(folder);
    execute(
        folder,
        "insert into stored_file (id, search_name, owner_id, version, plain_size, written) values"
            + " ('f', 'Zoë''s notes', 'ann', 1, 5, timestamp with time zone '2026-01-01"
            + " 00:00:00Z')");
    return folder;
  }

  private static void migrateToTheFirst(Path folder) {
    Schema.GATEWAY.alone(database(folder), flyway -> flyway.target("1").load().migrate());
  }

  /** Migrates to the end, and returns what kills on the way would have left. */
  private List<Path> migrateAndKill(Path folder) {
    var kills = new Kills(folder);
    Schema.GATEWAY.migrate(kills.watch(DataSource.class, database(folder)));
    return kills.left;
  }

  private final class Kills {
    private final List<Path> left = new ArrayList<>();
    private final Path folder;
    private int changes;

    private Kills(Path folder) {
      this.folder = folder;
    }

    private <T> T watch(Class<T> type, Object real) {
      InvocationHandler handler =
          (_, method, arguments) -> {
            try {
              Object result = method.invoke(real, arguments);
              if (method.getName().equals("execute") && isDue(arguments)) {
                kill();
              }
              Class<?> kind = method.getReturnType();
              return kind == Connection.class || Statement.class.isAssignableFrom(kind)
                  ? watch(kind, result)
                  : result;
            } catch (InvocationTargetException e) {
              throw e.getCause();
            }
          };
      return type.cast(
          Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, handler));
    }

    /** After each step of the safeguard itself, and now and then within the migrations. */
    private boolean isDue(Object[] arguments) {
      return StackWalker.getInstance()
              .walk(frames -> frames.noneMatch(one -> one.getClassName().contains("flywaydb")))
          || (arguments != null && changes++ % STRIDE == 0);
    }

    private void kill() throws IOException {
      Path copy = Files.createTempDirectory(root, "kill-" + left.size() + "-");
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.copy(file, copy.resolve(file.getFileName()));
        }
      }
      left.add(copy);
    }
  }

  /** Every table, index, constraint and row, and which migrations have run. */
  private static List<String> content(Path folder) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (Connection connection = database(folder).getConnection();
        Statement statement = connection.createStatement()) {
      for (String query :
          List.of(
              "script simple nopasswords nosettings",
              "select concat(version, checksum, success) from " + Schema.HISTORY)) {
        try (ResultSet rows = statement.executeQuery(query)) {
          while (rows.next()) {
            lines.add(rows.getString(1));
          }
        }
      }
    }
    // The history's rows have times, and H2 numbers the constraints that have no name.
    return lines.stream()
        .filter(line -> !line.matches("(?s)INSERT INTO \\S*" + Schema.HISTORY + ".*"))
        .map(line -> line.replaceAll("(?i)constraint_\\w+", ""))
        .sorted()
        .toList();
  }

  private static void execute(Path folder, String sql) throws SQLException {
    try (Connection connection = database(folder).getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static DataSource database(Path folder) {
    var source = new JdbcDataSource();
    source.setURL(
        "jdbc:h2:file:"
            + folder.resolve("gateway")
            + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;WRITE_DELAY=0;TRACE_LEVEL_FILE=0");
    return source;
  }
}

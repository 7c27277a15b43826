package org.roleseal.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.Statement;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedScrubbingTest {
  private static final int ROWS = 2000;

  @TempDir Path folder;

  @Test
  void noDeletedNameStaysInAnOpenFileAndEveryOtherRowDoes() throws Exception {
    try (Connection database = filled();
        Statement statement = database.createStatement();
        EmbeddedFile file = EmbeddedFile.of(database).orElseThrow()) {
      statement.execute("delete from stored_file where name like '%patient%'");
      assertThat(raw()).contains("patient");

      assertThat(file.scrub()).isTrue();

      assertThat(raw()).doesNotContain("patient").contains("other");
      assertThatThrownBy(
              () -> statement.execute("insert into stored_file values (0, 'a', '0001 other')"))
          .isInstanceOf(SQLIntegrityConstraintViolationException.class);
      assertThat(foundByName(database, "other")).isEqualTo(ROWS / 2);
      // As a kill would leave it.
      Files.copy(folder.resolve("db.mv.db"), folder.resolve("killed.mv.db"));
    }
    assertThat(count("killed")).isEqualTo(ROWS / 2);
    assertThat(count("db")).isEqualTo(ROWS / 2);
  }

  @Test
  void itWaitsForAReaderOfTheEarlierState() throws Exception {
    try (Connection database = filled();
        Statement statement = database.createStatement();
        EmbeddedFile file = EmbeddedFile.of(database).orElseThrow();
        Connection backup = connect("db");
        Statement reading = backup.createStatement()) {
      backup.setAutoCommit(false);
      backup.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
      reading.execute("select count(*) from stored_file");
      statement.execute("delete from stored_file where name like '%patient%'");

      assertThat(file.scrub()).isFalse();

      try (ResultSet rows = reading.executeQuery("select count(distinct name) from stored_file")) {
        assertThat(rows.next() ? rows.getInt(1) : 0).isEqualTo(ROWS);
      }
      backup.commit();
      assertThat(file.scrub()).isTrue();
    }
  }

  @Test
  void writersLoseNothingMeanwhileAndReadersMissNothing() throws Exception {
    try (Connection database = filled();
        EmbeddedFile file = EmbeddedFile.of(database).orElseThrow();
        Connection writer = connect("db");
        Statement writing = writer.createStatement();
        Connection reader = connect("db");
        ExecutorService threads = Executors.newCachedThreadPool()) {
      Future<?> writes =
          threads.submit(
              () -> {
                // Each new name falls right after a deleted one, which may separate two pages.
                for (int row = 2; row <= ROWS; row += 2) {
                  writing.execute("delete from stored_file where id = " + row);
                  writing.execute(
                      "insert into stored_file values (%d, 'a', '%04d taken')"
                          .formatted(ROWS + row, row));
                }
                return true;
              });
      Future<?> reads =
          threads.submit(
              () -> {
                do {
                  assertThat(foundByName(reader, "other")).isEqualTo(ROWS / 2);
                } while (!writes.isDone());
                return true;
              });
      do {
        file.scrub();
      } while (!writes.isDone());
      writes.get();
      reads.get();

      assertThat(file.scrub()).isTrue();
      assertThat(raw()).doesNotContain("patient");
      Files.copy(folder.resolve("db.mv.db"), folder.resolve("killed.mv.db"));
    }
    try (Connection killed = connect("killed")) {
      assertThat(foundByName(killed, "taken")).isEqualTo(ROWS / 2);
      assertThat(foundByName(killed, "other")).isEqualTo(ROWS / 2);
    }
    assertThat(count("killed")).isEqualTo(ROWS);
  }

  /** Looks for each number with this word, from the root of either index. */
  private static int foundByName(Connection database, String word) throws SQLException {
    try (Statement statement = database.createStatement();
        ResultSet rows =
            statement.executeQuery(
                """
                select count(*) from (select lpad("X", 4, '0') || ' %s' sought from system_range(1, %d))
                where exists (select 1 from stored_file where name = sought)
                  and exists (select 1 from stored_file where owner_id = 'a' and name = sought)
                """
                    .formatted(word, ROWS))) {
      return rows.next() ? rows.getInt(1) : 0;
    }
  }

  private Connection filled() throws SQLException {
    Connection database = connect("db");
    try (Statement statement = database.createStatement()) {
      statement.execute(
          "create table stored_file (id int primary key, owner_id varchar, name varchar, unique"
              + " (owner_id, name))");
      statement.execute("create index stored_file_by_name on stored_file (name, id)");
      for (int from = 1; from <= ROWS; from += 20) {
        statement.execute(
            """
            insert into stored_file
            select "X", 'a', lpad("X", 4, '0') || case mod("X", 2) when 0 then ' pat' || 'ient' else ' other' end
            from system_range(%d, %d)
            """
                .formatted(from, from + 19));
      }
    }
    return database;
  }

  private Connection connect(String name) throws SQLException {
    return DriverManager.getConnection(
        "jdbc:h2:"
            + folder.resolve(name)
            + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;WRITE_DELAY=0;LOCK_TIMEOUT=30000;MAX_COMPACT_TIME=0;TRACE_LEVEL_FILE=0");
  }

  private int count(String name) throws SQLException {
    try (Connection database = connect(name);
        Statement statement = database.createStatement();
        ResultSet rows =
            statement.executeQuery("select count(distinct owner_id || name) from stored_file")) {
      return rows.next() ? rows.getInt(1) : 0;
    }
  }

  private Set<String> raw() throws IOException {
    String bytes = Files.readString(folder.resolve("db.mv.db"), StandardCharsets.ISO_8859_1);
    return Stream.of("patient", "other").filter(bytes::contains).collect(Collectors.toSet());
  }
}

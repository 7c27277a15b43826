package org.roleseal.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.h2.mvstore.MVStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedFileTest {
  private static final int ROW_LENGTH = 1000;

  private final Random random = new Random(1);

  @TempDir Path folder;

  @Test
  void manySmallCommitsLeaveAFileOfAFewTimesTheirData() throws Exception {
    int rows = 3000;
    long largest = 0;
    try (Connection database = create(folder + "/db");
        EmbeddedFile file = fileOf(database)) {
      for (int row = 1; row <= rows; row++) {
        insert(database, row);
        if (row % 50 == 0) {
          compactFully(file);
        }
        largest = Math.max(largest, Files.size(folder.resolve("db.mv.db")));
      }
    }
    assertThat(largest).isLessThan(4L * rows * ROW_LENGTH);
    assertThat(count(folder + "/db")).isEqualTo(rows);
  }

  @Test
  void aSwollenFileShrinksWhileItIsOpen() throws Exception {
    int rows = 3000;
    Path stored = folder.resolve("db.mv.db");
    try (Connection database = create(folder + "/db")) {
      for (int row = 1; row <= rows; row++) {
        insert(database, row);
      }
      assertThat(Files.size(stored)).isGreaterThan(15L * rows * ROW_LENGTH);

      try (EmbeddedFile file = fileOf(database)) {
        compactFully(file);
      }

      assertThat(Files.size(stored)).isLessThan(4L * rows * ROW_LENGTH);
    }
    assertThat(count(folder + "/db")).isEqualTo(rows);
  }

  @Test
  void noKillLosesACommitAndNoPowerCutOneThatWasSynced() throws SQLException {
    try (Connection database = create(UnsyncedDisk.path(folder + "/db"));
        EmbeddedFile file = fileOf(database)) {
      assertThat(lossesInCrashes(database, () -> compactFully(file))).isEmpty();
    }
  }

  /** So H2's own setting is not enough, and the test above can fail. */
  @Test
  void oneWouldIfDeadChunksWereSimplyReusedAtOnce() throws SQLException {
    try (Connection database = create(UnsyncedDisk.path(folder + "/db"))) {
      EmbeddedFile.storeOf(database).orElseThrow().setRetentionTime(0);

      assertThat(lossesInCrashes(database, () -> {})).isNotEmpty();
    }
  }

  /**
   * Cuts the power before each sync, and kills before each write of the header, when a chunk has
   * just taken the place of others.
   */
  private List<String> lossesInCrashes(Connection database, Runnable compact) throws SQLException {
    MVStore store = EmbeddedFile.storeOf(database).orElseThrow();
    store.sync();
    List<String> losses = new ArrayList<>();
    AtomicInteger committed = new AtomicInteger();
    AtomicInteger synced = new AtomicInteger();
    UnsyncedDisk.Channel disk = UnsyncedDisk.channelOf(folder + "/db.mv.db");
    disk.before(
        () -> check(disk.afterKill(), committed.get(), losses),
        () -> check(disk.afterPowerCut(random), synced.get(), losses));
    for (int row = 1; row <= 600 && losses.isEmpty(); row++) {
      insert(database, row);
      committed.set(row);
      if (row % 10 == 0) {
        store.sync();
        synced.set(row);
      }
      if (row % 100 == 0) {
        compact.run();
      }
    }
    return List.copyOf(losses);
  }

  private void check(byte[] left, int promised, List<String> losses) {
    try {
      Files.write(folder.resolve("cut.mv.db"), left);
      int found = count(folder + "/cut");
      if (found < promised) {
        losses.add(found + " of " + promised + " rows are left");
      }
    } catch (SQLException e) {
      losses.add(e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void compactFully(EmbeddedFile file) {
    for (int steps = 0; file.compact(); steps++) {
      assertThat(steps).as("compacting comes to an end").isLessThan(100);
    }
  }

  private static EmbeddedFile fileOf(Connection database) throws SQLException {
    return EmbeddedFile.of(database).orElseThrow();
  }

  private static Connection connect(String path) throws SQLException {
    return DriverManager.getConnection(
        "jdbc:h2:" + path + ";WRITE_DELAY=0;MAX_COMPACT_TIME=0;TRACE_LEVEL_FILE=0");
  }

  private static Connection create(String path) throws SQLException {
    Connection database = connect(path);
    try (Statement statement = database.createStatement()) {
      statement.execute("create table item (id bigint primary key, n int unique, bytes varbinary)");
    }
    return database;
  }

  /** Under a random key, as the server's rows are, so that live pages lie in many chunks. */
  private void insert(Connection database, int row) throws SQLException {
    byte[] bytes = new byte[ROW_LENGTH];
    random.nextBytes(bytes);
    try (PreparedStatement insert = database.prepareStatement("insert into item values (?,?,?)")) {
      insert.setLong(1, random.nextLong());
      insert.setInt(2, row);
      insert.setBytes(3, bytes);
      insert.execute();
    }
  }

  /** Reads every row. */
  private static int count(String path) throws SQLException {
    try (Connection database = connect(path);
        Statement statement = database.createStatement();
        ResultSet sum = statement.executeQuery("select sum(octet_length(bytes)) from item")) {
      sum.next();
      return sum.getInt(1) / ROW_LENGTH;
    }
  }
}

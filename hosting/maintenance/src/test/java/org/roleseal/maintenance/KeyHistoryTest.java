package org.roleseal.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roleseal.api.Side;
import org.roleseal.crypto.naming.Ids;

/** What the migration and the operator's commands note of a side's keys. */
class KeyHistoryTest {
  private final DataSource source =
      SideDatabase.h2("jdbc:h2:mem:" + Ids.random() + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE");
  private Sql sql;

  @BeforeEach
  void connect() throws SQLException {
    sql = new Sql(source.getConnection());
  }

  @AfterEach
  void close() throws SQLException {
    sql.close();
  }

  @ParameterizedTest
  @EnumSource(Side.class)
  void aNewServerHasNothingExposed(Side side) throws SQLException {
    assertThat(migrated(side)).isEqualTo("UNEXPOSED 0 0");
  }

  @ParameterizedTest
  @EnumSource(Side.class)
  void theSealingKeyOfRelease1IsExposedUntilItIsChanged(Side side) throws SQLException {
    KeyHistory history = ofRelease1(side);

    assertThat(migrated(side)).isEqualTo("OF_RELEASE_1 0 0");
    history.noteNewSealingKey();
    assertThat(migrated(side)).isEqualTo("UNEXPOSED 0 0");
  }

  @ParameterizedTest
  @EnumSource(Side.class)
  void aChangeBeforeTheMigrationCounts(Side side) throws SQLException {
    ofRelease1(side).noteNewSealingKey();

    assertThat(sql.exists("select 1 from operator_order where outcome is null")).isFalse();
    assertThat(migrated(side)).isEqualTo("UNEXPOSED 0 0");
  }

  @ParameterizedTest
  @EnumSource(Side.class)
  void aClassicalBackupBeforeTheMigrationUndoesThatChange(Side side) throws SQLException {
    KeyHistory history = ofRelease1(side);
    history.noteNewSealingKey();
    history.noteExposure();

    assertThat(migrated(side)).isEqualTo("OF_RELEASE_1 0 0");
  }

  @ParameterizedTest
  @EnumSource(Side.class)
  void aGenerationStaysExposedWhateverComesLater(Side side) throws SQLException {
    KeyHistory history = ofRelease1(side);
    migrated(side);

    history.noteExposure();
    assertThat(migrated(side)).isEqualTo("BACKED_UP 7 0");
    history.noteNewSealingKey();
    history.noteBackup(8);
    history.noteBackup(7);
    assertThat(migrated(side)).isEqualTo("UNEXPOSED 7 8");
  }

  @Test
  void everyVersionOfRelease1IsCountedAsFormat1() throws SQLException {
    ofRelease1(Side.GATEWAY);
    for (String file : List.of("ann/1", "ann/2", "bob/1")) {
      sql.update(
          "insert into stored_file (id, owner_id, version, plain_size, written) values (?, ?, 2,"
              + " 0, current_timestamp)",
          file,
          file.substring(0, 3));
      for (int version = 1; version <= 2; version++) {
        sql.update(
            "insert into file_version (object_id, file_id, version, sealed_length, written) values"
                + " (?, ?, ?, 0, current_timestamp)",
            Ids.random(),
            file,
            version);
      }
    }
    migrated(Side.GATEWAY);

    assertThat(sql.list("select id || ' ' || versions from version_count", row -> row.getString(1)))
        .containsExactlyInAnyOrder("FORMAT_1/0/ann 4", "FORMAT_1/0/bob 2");
  }

  /** A side that has run, and is in generation 7. */
  private KeyHistory ofRelease1(Side side) throws SQLException {
    SideDatabase.schema(side).alone(source, flyway -> flyway.target("1").load().migrate());
    sql.update(
        side == Side.GATEWAY
            ? "update gateway set applied = 1, generation = 7"
            : "insert into organisation (id, sealed_secrets, introduction, epoch, generation,"
                + " current_until, outbox_sequence) values (1, '', '', 1, 7, current_timestamp,"
                + " 1)");
    return new KeyHistory(side, sql);
  }

  private String migrated(Side side) throws SQLException {
    SideDatabase.schema(side).migrate(source);
    return sql.list(
            "select sealing_key, exposed_generation, backed_up_generation from key_history",
            row -> row.getString(1) + " " + row.getLong(2) + " " + row.getLong(3))
        .getFirst();
  }
}

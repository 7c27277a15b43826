package org.roleseal.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.persistence.Schema;

/** The rows that release 1 wrote for one file, and whose recalls the migration finds in them. */
class OldRecallsTest {
  private static final String OWNER = "ann";
  private static final String ADMINISTRATOR = "admin";

  private final DataSource source = SideDatabase.h2("jdbc:h2:mem:" + Ids.random());
  private OffsetDateTime now = OffsetDateTime.parse("2026-01-01T00:00:00Z");
  private long records;
  private long latest;
  private Sql sql;

  @BeforeEach
  void storeAFile() throws SQLException {
    sql = new Sql(source.getConnection());
    migrateTo("1");
    sql.update(
        "insert into stored_file (id, owner_id, version, plain_size, written)"
            + " values ('f', ?, 0, 0, ?)",
        OWNER,
        now);
    write("first");
  }

  @AfterEach
  void close() throws SQLException {
    sql.close();
  }

  @Test
  void anOwnersRecallStaysTheirsAlone() throws SQLException {
    recall(OWNER);
    assertMigrated(List.of("1 owner"), "first owner");
  }

  @Test
  void anAdministratorsRecallBindsWhatAShareReplacedWithoutOwningIt() throws SQLException {
    write("second");
    share("third", "fourth");
    now = now.plusSeconds(5);
    recall(ADMINISTRATOR);
    assertMigrated(
        List.of("1 admin shared", "2 admin shared"),
        "first owner admin",
        "second owner admin",
        "third admin",
        "fourth admin");
    assertThat(flags("select id, false, recalled_by_administrator, shared_again from stored_file"))
        .containsExactly("f admin shared");
  }

  @Test
  void aShareAndARecallWithinOneSecondReviveNothingThatWasReplaced() throws SQLException {
    share("second");
    recall(ADMINISTRATOR);
    assertMigrated(List.of("1 admin shared"), "first owner admin", "second admin");
  }

  @Test
  void eachRecallReachesOnlyTheVersionsThatWereThere() throws SQLException {
    recall(ADMINISTRATOR);
    write("second");
    recall(OWNER);
    write("third");
    assertMigrated(List.of("1 owner admin", "2 owner", "3"), "first owner admin", "second owner");
  }

  @Test
  void aRecallByAReplacedCopyReachedNothing() throws SQLException {
    share("second");
    record("recall", null, ADMINISTRATOR, "f", "first");
    recall(OWNER);
    assertMigrated(List.of("1 owner shared"), "first owner", "second owner");
  }

  @Test
  void aRecallThatWasAppliedAgainCountsAsBoth() throws SQLException {
    recallRows();
    record("reapplied", "recall", "system", "f", null);
    assertMigrated(List.of("1 owner admin"), "first owner admin");
  }

  @Test
  void aDetachedFilesRecallGoesByItsCapsule() throws SQLException {
    for (String actor : List.of(OWNER, ADMINISTRATOR)) {
      sql.update("insert into recall values (?, ?)", "by-" + actor, now);
      record("recall", null, actor, null, "by-" + actor);
    }
    record("refusal", "recall", "stranger", null, "by-ann");
    assertMigrated(List.of("1"), "by-ann owner", "by-admin admin");
  }

  private void write(String capsule) throws SQLException {
    latest++;
    sql.update("update stored_file set version = ?, recalled = false", latest);
    sql.update(
        "insert into file_version (object_id, file_id, version, sealed_length, written)"
            + " values (?, 'f', ?, 0, ?)",
        Ids.random(),
        latest,
        now);
    link(capsule, latest);
    record("write", null, OWNER, "f", capsule);
  }

  /** With the new capsule of each version. */
  private void share(String... capsules) throws SQLException {
    recallCapsules();
    for (int i = 0; i < capsules.length; i++) {
      link(capsules[i], i + 1);
    }
    record("share", null, OWNER, "f", capsules[capsules.length - 1]);
  }

  private void recall(String actor) throws SQLException {
    recallRows();
    record("recall", null, actor, "f", null);
  }

  private void recallRows() throws SQLException {
    sql.update("update stored_file set recalled = true");
    sql.update("update file_version set recalled = true");
    recallCapsules();
  }

  private void recallCapsules() throws SQLException {
    sql.update(
        "insert into recall select capsule_id, cast(? as timestamp with time zone) from"
            + " audit_capsule where capsule_id not in (select capsule_id from recall)",
        now);
  }

  private void link(String capsule, long version) throws SQLException {
    sql.update("insert into audit_capsule values (?, 'f', 'notes', ?, ?)", capsule, OWNER, version);
  }

  private void record(String kind, String attempt, String actor, String file, String capsule)
      throws SQLException {
    records++;
    sql.update(
        "insert into audit_record (record_number, recorded, kind, attempt, actor_id, actor_name,"
            + " subject_id, roles, file_id, capsule, hash) values (?, ?, ?, ?, ?, '', ?, '', ?, ?,"
            + " '')",
        records,
        now.plusNanos(records * 1000),
        kind,
        attempt,
        actor,
        attempt == null ? OWNER : null,
        file,
        capsule);
  }

  private void assertMigrated(List<String> versions, String... recalls) throws SQLException {
    migrateTo("latest");
    assertThat(
            flags(
                "select version, recalled_by_owner, recalled_by_administrator, shared_again"
                    + " from file_version order by version"))
        .isEqualTo(versions);
    assertThat(flags("select capsule_id, by_owner, by_administrator, false from recall"))
        .containsExactlyInAnyOrder(recalls);
  }

  private List<String> flags(String query) throws SQLException {
    return sql.list(
        query,
        row ->
            row.getString(1)
                + (row.getBoolean(2) ? " owner" : "")
                + (row.getBoolean(3) ? " admin" : "")
                + (row.getBoolean(4) ? " shared" : ""));
  }

  private void migrateTo(String version) {
    Schema.GATEWAY.alone(source, flyway -> flyway.target(version).load().migrate());
  }
}

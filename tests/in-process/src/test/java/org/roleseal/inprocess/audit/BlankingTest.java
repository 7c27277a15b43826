package org.roleseal.inprocess.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.api.Side.AUTHORITY;
import static org.roleseal.api.Side.GATEWAY;
import static org.roleseal.inprocess.audit.OwnTrail.literal;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Verification;
import org.roleseal.api.wire.audit.RecordForm;
import org.roleseal.inprocess.Organisation;

/** That names can leave the trail by an erasure, and in no other way. */
class BlankingTest {
  private static OwnTrail trail;
  @TempDir private Path disk;

  @BeforeAll
  static void start() throws IOException {
    trail = OwnTrail.of(Organisation.inTwoZones("clinic", "nurse"));
  }

  @AfterAll
  static void stop() throws SQLException, IOException {
    trail.close();
  }

  @Test
  void aBlankedTrailVerifiesUnderEarlierCheckpointsAndSaysWhoErasedAndWhy() throws Exception {
    String name = trail.putAndOpen();
    String old = trail.renameAsReleaseOne();
    trail.clinic().call("nurse", "/authority/audit").get();
    Path saved = disk.resolve("saved.json");
    trail.verify("--save", saved);
    long write = trail.recordsWith(GATEWAY, name).getFirst().number();

    assertThat(trail.blank(GATEWAY, name)).isEqualTo(2);
    assertThat(trail.blank(GATEWAY, old)).isEqualTo(1);
    assertThat(trail.blank(AUTHORITY, "GET /authority/audit")).isEqualTo(1);

    assertThat(trail.verify("--checkpoint", saved))
        .contains("is intact", "An erasure by 'officer'", "1 of the authority's records")
        .contains("2 of the gateway's records: " + OwnTrail.REASON + " for " + write);
    for (Side side : Side.values()) {
      assertThat(trail.clinic().node(side).database(side).rows("audit_record").toString())
          .doesNotContain(name, old);
    }
    AuditRecord blanked = numbered(write);
    assertThat(blanked.event().file().name()).isEqualTo("(erased)");
    assertThat(blanked.event().detail()).isEqualTo("version 1");
    assertThat(blanked.event().actor().name()).isEqualTo("nurse");
  }

  @Test
  void whatStaysOfANewRecordConfirmsNoGuess() throws IOException {
    String name = trail.manyOpens(2);
    List<AuditRecord> twins = trail.recordsWith(GATEWAY, name);
    trail.blank(GATEWAY, name);

    AuditRecord first = numbered(twins.getFirst().number());
    AuditRecord second = numbered(twins.getLast().number());
    assertThat(twins.getFirst().event()).isEqualTo(twins.getLast().event());
    assertThat(first.proof().commitment()).isNotEqualTo(second.proof().commitment());
    assertThat(first.proof().salt()).isNull();
    assertThat(first.proof().digest()).isNull();
  }

  @Test
  void aLargeErasureIsOneInTheReportAndIsNotRepeated() throws IOException {
    List<Long> numbers =
        trail.recordsWith(GATEWAY, trail.manyOpens(1100)).stream()
            .map(AuditRecord::number)
            .toList();

    assertThat(trail.blank(GATEWAY, numbers, "a whole ward")).isEqualTo(1100);
    assertThat(trail.blank(GATEWAY, numbers, "a whole ward")).isZero();

    assertThat(trail.recordsWith(GATEWAY, "a whole ward")).hasSize(3);
    assertThat(trail.clinic().clients().admin().audit().verify(null, false).erasures())
        .filteredOn(erasure -> erasure.reason().equals("a whole ward"))
        .extracting(Verification.Erasure::blanked)
        .containsExactly(1100L);
  }

  @Test
  void anErasuresOwnReasonCannotBeErased() throws IOException {
    trail.blank(GATEWAY, List.of(), "nothing was found");
    AuditRecord erasure = trail.records(GATEWAY).getLast();

    assertThat(erasure.event().is(AuditKind.ERASURE)).isTrue();
    assertThat(trail.blank(GATEWAY, List.of(erasure.number()), "to hide it")).isZero();
    assertThat(trail.verify()).contains("nothing was found");
  }

  @Test
  void aRecordThatIsBlankedWithoutAnErasureIsDamage() throws Exception {
    for (String name : List.of(trail.manyOpens(1), trail.renameAsReleaseOne())) {
      AuditRecord forged = RecordForm.erased(trail.recordsWith(GATEWAY, name).getFirst());
      String proof =
          forged.proof().digest() == null
              ? "commitment = " + literal(forged.proof().commitment())
              : "detail = '(erased)', digest = " + literal(forged.proof().digest());

      assertThat(damage(forged, "file_name = '(erased)', salt = null, " + proof))
          .contains("record " + forged.number() + " has been blanked", "no erasure vouches");
      assertThat(damage(forged, "file_name = '(erased)'")).contains("has been changed");
    }
  }

  @Test
  void nothingElseInABlankedRecordCanBeChanged() throws Exception {
    for (String name : List.of(trail.manyOpens(1), trail.renameAsReleaseOne())) {
      AuditRecord record = trail.recordsWith(GATEWAY, name).getFirst();
      trail.blank(GATEWAY, name);
      for (String change :
          List.of(
              "actor_name = 'another'",
              "file_id = '8'",
              "file_name = 'another'",
              "detail = 'version 2'",
              "address = '10.0.0.1'",
              "recorded = recorded - interval '1' second")) {
        assertThat(damage(record, change))
            .as(change)
            .contains("record " + record.number() + " has");
      }
    }
  }

  @Test
  void aNewRecordCannotPassForOneOfRelease1() throws Exception {
    AuditRecord record = trail.recordsWith(GATEWAY, trail.manyOpens(1)).getFirst();

    assertThat(damage(record, "salt = null, digest = " + literal(RecordForm.digest(record))))
        .contains("record " + record.number() + " has been changed or moved");
  }

  @Test
  void anErasureDoesNotMendEarlierDamage() throws Exception {
    try (OwnTrail own = OwnTrail.of(Organisation.onOneNode("clinic", "nurse"))) {
      own.putAndOpen();
      String name = own.renameAsReleaseOne();
      own.sql(GATEWAY, "update audit_record set actor_name = 'another' where kind = 'rename'");

      own.blank(GATEWAY, name);

      assertThat(own.verifyFails(5)).contains("has been changed or moved");
    }
  }

  private static String damage(AuditRecord record, String change) throws SQLException {
    return trail.damageBy(
        "update audit_record set %s where record_number = %d".formatted(change, record.number()));
  }

  private static AuditRecord numbered(long number) throws IOException {
    return trail.records(GATEWAY).get((int) number - 1);
  }
}

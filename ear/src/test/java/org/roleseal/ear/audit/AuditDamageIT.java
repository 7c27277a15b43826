package org.roleseal.ear.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Checkpoints;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Checkpoint;
import org.roleseal.api.wire.audit.NewRecord;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.fixture.Call;

/** Damages the real databases of a running server, and has the command line find it. */
class AuditDamageIT extends OnAnIntactTrail {
  @ParameterizedTest
  @EnumSource(Side.class)
  void findsAChangeToAnyColumn(Side side) {
    long number = last(side) - 2;
    Stream<String> texts =
        Stream.of(
                "kind",
                "attempt",
                "actor_id",
                "actor_name",
                "subject_id",
                "subject_name",
                "roles",
                "device_id",
                "device_name",
                "file_id",
                "file_name",
                "partner_id",
                "partner_name",
                "capsule",
                "address",
                "detail")
            .map(column -> column + " = 'x'");
    Stream.concat(texts, Stream.of("recorded = recorded - interval '1' second", "hash = ''"))
        .forEach(
            change -> {
              tables.sql(
                  side, "update audit_record set %s where record_number = %d", change, number);
              assertThat(damage())
                  .as(change)
                  .contains(side.word() + "'s", "record " + number + " has been changed");
              tables.sql(
                  side,
                  "delete from audit_record where record_number = %d; insert into audit_record"
                      + " select * from kept_audit_record where record_number = %1$d",
                  number);
            });
  }

  @ParameterizedTest
  @EnumSource(Side.class)
  void findsARemovedRecord(Side side) {
    for (long number : List.of(last(side) - 1, 1L)) {
      tables.sql(side, "delete from audit_record where record_number = %d", number);
      assertThat(damage()).contains(side.word() + "'s", "record " + number + " is missing");
    }
  }

  @ParameterizedTest
  @EnumSource(Side.class)
  void findsTwoRecordsSwapped(Side side) {
    long first = last(side) - 2;
    String move = "update audit_record set record_number = %d where record_number = %d;";
    tables.sql(side, move + move + move, -1, first, first, first + 1, first + 1, -1);
    assertThat(damage())
        .contains(side.word() + "'s", "record " + first + " has been changed or moved");
  }

  @ParameterizedTest
  @EnumSource(Side.class)
  void findsARewriteWhoseHashesFit(Side side) throws IOException {
    rewriteLast(side);
    assertThat(checkpoint(side).status()).isEqualTo(422);
    assertThat(damage())
        .contains(side.word() + "'s", "to record " + last(side) + " it is not what was signed");
  }

  @ParameterizedTest
  @EnumSource(Side.class)
  void findsARewriteThatWasSignedAgainOnlyByTheSavedCheckpoint(Side side) throws IOException {
    rewriteLast(side);
    tables.forgetCheckpointsAfter(side, last(side) - 1);
    AUDITOR.ok("audit", "verify");
    assertThat(damage("--checkpoint", SAVED))
        .contains(
            side.word() + "'s", "record " + last(side) + " or one before it has been rewritten");
  }

  @ParameterizedTest
  @EnumSource(Side.class)
  void findsATailThatWasCutWithItsCheckpointsOnlyByTheSavedOne(Side side) {
    tables.cutAfter(side, last(side) - 2);
    tables.forgetCheckpointsAfter(side, last(side) - 2);
    AUDITOR.ok("audit", "verify");
    assertThat(damage("--checkpoint", SAVED))
        .contains(side.word() + "'s", "cut off before record " + (last(side) - 1));
  }

  @Test
  void theAuthorityDoesNotCountersignAGatewayThatGoesBack() {
    tables.cutAfter(Side.GATEWAY, last(Side.GATEWAY) - 3);
    assertThat(damage()).contains("gateway's", "cut off before record");
    // Nor once the gateway's other history has grown longer than the one that was signed.
    for (int i = 0; i < 4; i++) {
      site.call("finance", "/gateway/files?name=other").get();
    }
    assertThat(checkpoint(Side.GATEWAY).body())
        .contains("does not continue its checkpoint at record " + last(Side.GATEWAY));
    assertThat(damage()).contains("gateway's", "not what was signed");
  }

  @Test
  void findsACheckpointThatIsNotThisOrganisations() throws IOException {
    ChainTip tip = ChainTip.of(lastRecords(Side.AUTHORITY).getLast());
    Bytes foreign = new Checkpoint(tip, Instant.now(), null).sign(SigningKey.generate());
    Path file =
        Files.write(
            HOME.resolve("foreign.json"),
            Json.write(
                new Checkpoints(new SignedCheckpoint(tip.number(), foreign), intact.gateway())));
    assertThat(damage("--checkpoint", file))
        .contains("saved checkpoint", "not one that this organisation signed");
    tables.sql(
        Side.AUTHORITY,
        "update audit_checkpoint set signed = %s where side = 'AUTHORITY' and record_number = %d",
        AuditTables.literal(foreign),
        tip.number());
    assertThat(damage()).contains("authority's", "not one that this organisation signed");
  }

  @Test
  void aSavedCheckpointSurvivesAnEditorAndAnEmptyOneProvesNothing() throws IOException {
    String saved = Files.readString(SAVED).replace("\n", "\r\n");
    AUDITOR.ok(
        "audit",
        "verify",
        "--checkpoint",
        Files.writeString(HOME.resolve("bom.json"), "\ufeff" + saved));
    AUDITOR.ok(
        "audit",
        "verify",
        "--checkpoint",
        Files.writeString(HOME.resolve("wide.json"), saved, StandardCharsets.UTF_16));
    AUDITOR.fails(
        2, "audit", "verify", "--checkpoint", Files.writeString(HOME.resolve("empty.json"), "{}"));
  }

  private void rewriteLast(Side side) throws IOException {
    List<AuditRecord> records = lastRecords(side);
    AuditRecord old = records.getLast();
    var other = new NewRecord(old.event().withTexts(null, "rewritten"), old.address(), old.proof());
    String hash =
        AuditTables.literal(ChainTip.of(records.getFirst()).next(old.time(), other).hash());
    tables.sql(
        side,
        "update audit_record set detail = 'rewritten', hash = %s where record_number = %d;"
            + " update audit_tip set hash = %1$s",
        hash,
        old.number());
  }

  private List<AuditRecord> lastRecords(Side side) throws IOException {
    List<AuditRecord> records = new ArrayList<>();
    Roleseal.open(Profile.of(HOME, "auditor")).audit().list(AuditFilter.ALL, records::add);
    return records.stream()
        .filter(record -> record.side() == side && record.number() >= last(side) - 1)
        .toList();
  }

  private static Call.Answer checkpoint(Side side) {
    return site.call("auditor", "/" + side.word() + "/audit/checkpoints").post("text/plain", "");
  }

  private static String damage(Object... options) {
    return AUDITOR.fails(
        5, Stream.concat(Stream.of("audit", "verify"), Stream.of(options)).toArray());
  }
}

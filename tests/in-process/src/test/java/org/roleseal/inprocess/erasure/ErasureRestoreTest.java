package org.roleseal.inprocess.erasure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.inprocess.erasure.Hospital.REASON;
import static org.roleseal.inprocess.erasure.Hospital.copy;
import static org.roleseal.inprocess.erasure.Hospital.erase;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.erasure.SafeguardRecords;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.audit.Recorder;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.files.FileSweeperBean;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.container.Database;
import org.roleseal.persistence.authority.AuthorityChain;

@DisabledIfSystemProperty(
    named = "postgres",
    matches = "true",
    disabledReason = "Only H2 gives a snapshot.")
class ErasureRestoreTest extends InAHospital {
  @Test
  void aGatewayThatIsPutBackErasesAndHoldsAgainBeforeItOpens() throws Exception {
    String space = hospital.space();
    String held = Hospital.patient();
    hospital.put(held + "/a");
    hospital.put(patient);
    hospital.store(space + "/" + patient + "/a");
    Database.Snapshot before = snapshot(hospital.home, Side.GATEWAY);
    hospital.put(patient);
    Path later = copy(nurse, patient);
    erase(surgeon, "-r", patient, space + "/" + patient);
    admin.ok("holds", "add", held, "--reason", REASON);

    putBack(hospital.home, Side.GATEWAY, before);

    assertThat(hospital.where(patient)).isEmpty();
    nurse.fails(3, "decrypt", later);
    assertThat(nurse.ok("ls", space, "--json").text()).doesNotContain(patient);
    admin.fails(3, "erase", "-r", held, "--reason", REASON);
    admin.ok("audit", "verify", "--accept-restores");
  }

  @Test
  void anAuthorityThatIsPutBackLearnsItAgainAndBlanksItsOwnRecords() throws Exception {
    hospital.put(patient);
    recordAsRelease1Did("GET /authority/audit?file=" + patient);
    Database.Snapshot ofAuthority = snapshot(hospital.home, Side.AUTHORITY);
    Database.Snapshot ofGateway = snapshot(hospital.home, Side.GATEWAY);
    assertThat(hospital.where(patient)).contains("authority audit_record");
    String id = erase(surgeon, patient).at("/erasure/id").asString();
    assertThat(hospital.where(patient)).isEmpty();

    putBack(hospital.home, Side.AUTHORITY, ofAuthority);
    hospital.sweep();
    assertThat(hospital.where(patient)).isEmpty();
    surgeon.ok("erasures", "receipt", id);

    putBack(hospital.home, Side.GATEWAY, ofGateway);
    assertThat(hospital.where(patient)).isEmpty();
  }

  @Test
  void aGatewayThatIsPutBackPurgesNothingBeforeItHasItsHolds() throws Exception {
    try (Organisation clinic = Organisation.inTwoZones("clinic").set("bin-time", "1h").start()) {
      clinic.addHeldRole("admin");
      Roleseal client = clinic.onTheClock("admin");
      client.spaces().create("ward");
      client.files().remove(WholeFiles.put(client, "held", Hospital.CONTENT, "admin"));
      client.files().put("/ward/folder/held", new ByteArrayInputStream(Hospital.CONTENT));
      client.entries().removeAll("/ward/folder");
      Database.Snapshot before = snapshot(clinic, Side.GATEWAY);
      client.holds().add("held", REASON);
      client.holds().add("/ward", REASON);

      clinic.clock().advance(Duration.ofHours(2));
      clinic.node(Side.GATEWAY).putBack(Side.GATEWAY, before);
      clinic.node(Side.GATEWAY).runTimer(FileSweeperBean.class);
      assertThat(clinic.store().objects(".payload")).hasSize(2);

      clinic.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
      clinic.node(Side.GATEWAY).runTimer(FileSweeperBean.class);
      assertThat(clinic.store().objects(".payload")).hasSize(2);
      assertThat(client.bin().list()).hasSize(1);
    }
  }

  @Test
  void anExportIsEnoughAfterBothArePutBack() throws Exception {
    String space = hospital.space();
    String held = Hospital.patient();
    admin.ok("requests", "deny", hospital.ask("For " + patient));
    hospital.put(held + "/a");
    hospital.put(patient);
    hospital.store(space + "/" + patient);
    Database.Snapshot ofAuthority = snapshot(hospital.home, Side.AUTHORITY);
    Database.Snapshot ofGateway = snapshot(hospital.home, Side.GATEWAY);
    erase(admin, patient, space + "/" + patient);
    admin.ok("holds", "add", held, "--reason", REASON);
    admin.ok("holds", "retention", space, "1d");
    List<Safeguards> parts = new ArrayList<>();
    admin
        .client()
        .audit()
        .list(
            AuditFilter.ALL,
            record -> SafeguardRecords.in(record.asRecorded()).ifPresent(parts::add));

    hospital.home.node(Side.AUTHORITY).stop();
    hospital.home.node(Side.GATEWAY).putBack(Side.GATEWAY, ofGateway);
    putBack(hospital.home, Side.AUTHORITY, ofAuthority);
    assertThat(hospital.where(patient)).contains("gateway stored_file", "authority access_request");
    hospital
        .home
        .node(Side.AUTHORITY)
        .database(Side.AUTHORITY)
        .execute(
            "insert into operator_order (id, placed, kind, argument) values ('%s', current_timestamp, 'safeguards', X'%s')"
                .formatted(
                    Ids.random(), HexFormat.of().formatHex(Json.write(Safeguards.joined(parts)))));
    hospital.advance(Duration.ZERO);

    assertThat(hospital.where(patient)).isEmpty();
    admin.fails(3, "erase", "-r", held, "--reason", REASON);
    assertThat(admin.ok("holds", "retention", space).text()).contains("1d");
  }

  @Test
  void aPartnerThatIsPutBackIsToldAgainAndSoIsOneWhoseAgreementHasEnded() throws Exception {
    String second = Hospital.patient();
    for (String name : List.of(patient, second)) {
      hospital.put(name);
      WholeFiles.get(hospital.dean.client(), name);
    }
    Database.Snapshot before = snapshot(hospital.partner, Side.GATEWAY);
    erase(surgeon, patient);

    putBack(hospital.partner, Side.GATEWAY, before);
    assertThat(hospital.where(patient)).contains("partner's export");
    hospital.sweep();
    assertThat(hospital.where(patient)).isEmpty();

    admin.ok("partners", "end", "institute");
    try {
      assertThat(erase(surgeon, second).at("/erasure/partners/0/confirmed").isString()).isTrue();
      assertThat(hospital.where(second)).isEmpty();
    } finally {
      hospital.home.agreeWith(hospital.partner);
    }
  }

  @Test
  void aNameThatARequestUnderWayRecordedIsTakenOutAMinuteLater() throws Exception {
    String id = hospital.put(patient);
    erase(surgeon, patient);
    hospital
        .home
        .node(Side.GATEWAY)
        .bean(Trail.class)
        .record(new Event(AuditKind.OPEN).file(id, patient));
    assertThat(hospital.where(patient)).contains("export");

    hospital.advance(Duration.ofSeconds(61));
    hospital.sweep();

    assertThat(hospital.where(patient)).isEmpty();
  }

  /** It put a refused request's whole query on the record. */
  private static void recordAsRelease1Did(String request) {
    Node authority = hospital.home.node(Side.AUTHORITY);
    authority
        .bean(Recorder.class)
        .append(
            authority.bean(AuthorityChain.class),
            List.of(new Event(AuditKind.REFUSAL).detail(request)));
  }

  private static Database.Snapshot snapshot(Organisation organisation, Side side)
      throws SQLException {
    return organisation.node(side).database(side).snapshot();
  }

  private static void putBack(Organisation organisation, Side side, Database.Snapshot snapshot)
      throws SQLException {
    organisation.node(side).putBack(side, snapshot);
    organisation.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
  }
}

package org.roleseal.ear.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.Json;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Lifetime;
import tools.jackson.databind.JsonNode;

/** What the audit trail records and who reads it, through the command line of two organisations. */
class AuditIT {
  private static final Path FOLDER = Stage.newFolder("audit");

  private static Partnership.Member hospital;
  private static Partnership.Member institute;
  private static Path plain;

  @BeforeAll
  static void start() throws IOException {
    hospital = Partnership.shared().hospital;
    institute = Partnership.shared().institute;
    plain = Files.writeString(FOLDER.resolve("plain.txt"), "figures");
  }

  @Test
  void aVainLookupLeavesOneRecordHoweverManyFilesItMissed() {
    for (String owner : List.of("surgeon", "director", "finance")) {
      hospital.as(owner).ok("put", plain, "--as", "audit/common", "--to", "director");
    }
    hospital.as("nurse").fails(4, "get", "audit/common", "-o", "-");

    assertThat(story(hospital.as("auditor"), "--file", "audit/common", "--person", "nurse"))
        .hasSize(1);
  }

  @Test
  void aFilesLifeIsOnRecordAtBothOrganisations() {
    Shell surgeon = hospital.as("surgeon");
    surgeon.ok(
        "put", plain, "--as", "audit/life", "--to", "surgeon", "--to", "institute/researcher");
    Path copy = FOLDER.resolve("life.age");
    surgeon.ok("get", "audit/life", "--sealed", "-o", copy);
    hospital.as("director").ok("get", "audit/life", "-o", "-");
    institute.as("dean").ok("get", "audit/life", "-o", "-");
    String hidden = hospital.as("nurse").fails(4, "get", "audit/life", "-o", "-");
    String absent = hospital.as("nurse").fails(4, "get", "audit/none", "-o", "-");
    hospital.as("nurse").fails(3, "decrypt", copy);
    hospital.as("director").fails(3, "rm", "audit/life");
    surgeon.ok("rm", "audit/life");
    hospital.as("director").ok("decrypt", copy);

    assertThat(hidden.replace("life", "none")).isEqualTo(absent);
    assertThat(story(hospital.as("auditor"), "--file", "audit/life"))
        .containsExactly(
            "write by surgeon for surgeon",
            "open by director for surgeon",
            "translation by institute/dean for surgeon",
            "refusal of open by nurse for surgeon",
            "refusal of open by nurse for surgeon",
            "refusal of remove by director for surgeon",
            "remove by surgeon for surgeon",
            "open by director for surgeon");
    JsonNode translation =
        list(hospital.admin(), "--file", "audit/life", "--person", "Institute/Dean").path(0);
    assertThat(translation.at("/event/partner/name").asString()).isEqualTo("institute");
    assertThat(story(institute.admin(), "--file", translation.at("/event/capsule").asString()))
        .containsExactly("open by dean for hospital/surgeon");
    assertThat(story(surgeon, "--file", "audit/life"))
        .containsExactly(
            "open by director for surgeon",
            "translation by institute/dean for surgeon",
            "refusal of open by nurse for surgeon",
            "refusal of open by nurse for surgeon",
            "open by director for surgeon");
    assertThat(story(hospital.as("director"), "--file", "audit/life")).isEmpty();
    assertThat(story(hospital.as("nurse"), "--person", "surgeon", "--file", "audit/none"))
        .isEmpty();
    surgeon.fails(3, "audit", "verify");
    assertThat(hospital.call("surgeon", "/authority/audit").get().status()).isEqualTo(403);
  }

  @Test
  void aDetachedFilesWriterSeesWhoOpenedIt() {
    Path sealed = FOLDER.resolve("detached.age");
    hospital.as("finance").ok("encrypt", plain, "--to", "finance", "-o", sealed);
    Instant before = Instant.now();
    hospital.as("director").ok("decrypt", sealed);
    hospital.as("nurse").fails(3, "decrypt", sealed);
    assertThat(story(hospital.as("finance"), "--since", before))
        .containsExactly("open by director for finance", "refusal of open by nurse for finance");
  }

  @Test
  void administrationAndOpensAreOneStoryInTheOrderOfTime() {
    Shell admin = hospital.admin();
    Instant start = Instant.now();
    admin.ok("roles", "add", "audit-clerk");
    admin.ok("roles", "add", "audit-chief");
    admin.ok("roles", "link", "audit-chief", "audit-clerk");
    admin.ok("members", "grant", "anaesthetist", "audit-clerk");
    Shell clerk = hospital.as("anaesthetist");
    Path sealed = FOLDER.resolve("clerk.age");
    clerk.ok("encrypt", plain, "--to", "audit-clerk", "-o", sealed);
    clerk.ok("decrypt", sealed);
    Instant middle = Instant.now();
    admin.ok("managers", "add", "anaesthetist", "audit-clerk");
    admin.ok("managers", "remove", "anaesthetist", "audit-clerk");
    admin.ok("roles", "rename", "audit-clerk", "audit-scribe");
    admin.ok("roles", "unlink", "audit-chief", "audit-scribe");
    admin.ok("members", "revoke", "anaesthetist", "audit-scribe");
    clerk.fails(3, "decrypt", sealed);
    admin.ok("roles", "retire", "audit-scribe");
    admin.ok("roles", "retire", "audit-chief");

    assertThat(story(admin, "--role", "Audit-Scribe", "--since", start, "--until", middle))
        .containsExactly(
            "role-added by admin",
            "role-linked by admin",
            "grant by admin for anaesthetist",
            "open by anaesthetist for anaesthetist");
    assertThat(story(admin, "--role", "audit-scribe", "--since", middle))
        .containsExactly(
            "manager-added by admin for anaesthetist",
            "manager-removed by admin for anaesthetist",
            "role-renamed by admin",
            "role-unlinked by admin",
            "role-revoked by admin for anaesthetist",
            "refusal of open by anaesthetist for anaesthetist",
            "role-retired by admin");
    assertThat(story(admin, "--person", "anaesthetist"))
        .contains("enrolment by anaesthetist for anaesthetist");
    assertThat(story(admin))
        .containsSubsequence(
            "agreement-offered by admin", "exposure by admin", "agreement-made by institute");
    assertThat(admin.fails(2, "audit", "list", "--role", "directer")).contains("director");
    assertThat(admin.ok("audit", "list", "--role", "audit-chief").text())
        .startsWith("TIME")
        .contains("audit-chief > audit-clerk");
  }

  @Test
  void aRevokedUsersRequestsAreOnRecord() {
    Shell admin = institute.admin();
    Shell leaver = institute.as("newcomer");
    Path sealed = FOLDER.resolve("leaver.age");
    institute.as("dean").ok("encrypt", plain, "--to", "researcher", "-o", sealed);
    Instant start = Instant.now();
    admin.ok("users", "revoke", "newcomer");
    try {
      leaver.fails(3, "decrypt", sealed);
      leaver.fails(3, "put", plain, "--to", "researcher");
      leaver.fails(3, "audit", "list");
      assertThat(story(admin, "--person", "newcomer", "--since", start))
          .containsSubsequence(
              "user-revoked by admin for newcomer",
              "refusal of open by newcomer for dean",
              "refusal of write by newcomer",
              "refusal by newcomer");
    } finally {
      admin.ok("members", "grant", "newcomer", "researcher");
      admin.ok("members", "revoke", "newcomer", "researcher");
    }
  }

  @Test
  void aGrantThatEndsIsTheSystemsDoing() {
    Instant start = Instant.now();
    hospital.admin().ok("members", "grant", "research-lead", "finance", "--until", "5s");
    await()
        .atMost(Duration.ofMinutes(1))
        .pollInterval(Duration.ofSeconds(1))
        .untilAsserted(
            () ->
                assertThat(story(hospital.admin(), "--person", "research-lead", "--since", start))
                    .containsExactly(
                        "grant by admin for research-lead",
                        "grant-ended by (system) for research-lead"));
  }

  @Test
  void aRevokedDeviceIsOnRecordOnceAndSoAreItsRequests() {
    Path sealed = FOLDER.resolve("lost.age");
    Instant start = Instant.now();
    Shell lost =
        new Shell(FOLDER, "lost")
            .login(institute.url(), "professor", Organisation.INSTITUTE.password("professor"));
    lost.ok("encrypt", plain, "--to", "professor", "-o", sealed);
    String device =
        list(institute.admin(), "--person", "professor", "--since", start)
            .at("/0/event/device/id")
            .asString();
    institute.admin().ok("devices", "revoke", device);
    lost.fails(3, "decrypt", sealed);
    assertThat(story(institute.admin(), "--person", "professor", "--since", start))
        .containsExactly(
            "enrolment by professor for professor",
            "device-revoked by admin for professor",
            "refusal by professor");
  }

  @Test
  void exportsKeepNamesAsText() throws IOException {
    String name = "=SUM(1,2) \"é\"";
    hospital.as("surgeon").ok("put", plain, "--as", name, "--to", "surgeon");
    hospital.as("surgeon").ok("rm", name);
    Path csv = FOLDER.resolve("trail.csv");
    hospital.admin().ok("audit", "export", "--file", name, "-o", csv);
    String text = Files.readString(csv);
    assertThat(text).startsWith("\ufeff");
    List<CSVRecord> rows =
        CSVParser.parse(text.substring(1), CSVFormat.RFC4180.builder().setHeader().get())
            .getRecords();
    assertThat(rows).allMatch(CSVRecord::isConsistent);
    assertThat(rows)
        .extracting(row -> row.get("kind") + " " + row.get("roles") + " " + row.get("file"))
        .containsExactly("write surgeon '" + name, "remove surgeon '" + name);
    assertThat(hospital.admin().ok("audit", "export", "--file", name).text().lines())
        .extracting(
            line ->
                Json.read(line.getBytes(StandardCharsets.UTF_8), AuditRecord.class)
                    .event()
                    .file()
                    .name())
        .containsExactly(name, name);
  }

  @Test
  void theOriginRecordsATranslationThatItRefuses() {
    Path sealed = FOLDER.resolve("recalled.age");
    hospital
        .as("surgeon")
        .ok(
            "put",
            plain,
            "--as",
            "audit/recalled",
            "--to",
            "surgeon",
            "--to",
            "institute/researcher");
    hospital.as("surgeon").ok("get", "audit/recalled", "--sealed", "-o", sealed);
    hospital.as("surgeon").ok("recall", "audit/recalled");
    institute.as("dean").fails(3, "decrypt", sealed);
    assertThat(story(hospital.admin(), "--file", "audit/recalled"))
        .containsSubsequence(
            "recall by surgeon for surgeon",
            "refusal of translation by institute/dean for surgeon");
    hospital.as("surgeon").ok("rm", "audit/recalled");
  }

  @Test
  void recordsOutliveAServerThatIsKilledRightAfterItsAnswers() {
    Shell surgeon = hospital.as("surgeon");
    Shell auditor = hospital.as("auditor");
    surgeon.ok("put", plain, "--as", "audit/killed", "--to", "surgeon");
    Path saved = FOLDER.resolve("saved.json");
    auditor.ok("audit", "verify", "--save", saved);
    Instant start = Instant.now();
    surgeon.fails(3, "members", "grant", "surgeon", "director");
    surgeon.ok("get", "audit/killed", "-o", "-");
    hospital.server().kill();
    hospital.server().start(Lifetime.ATTACHED);
    hospital.server().awaitReady();

    assertThat(story(auditor, "--since", start))
        .containsExactly("refusal by surgeon", "open by surgeon for surgeon");
    assertThat(list(auditor, "--since", start).at("/0/event/detail").asString())
        .contains("POST /authority/members");
    auditor.ok("audit", "verify", "--checkpoint", saved);
    surgeon.ok("rm", "audit/killed");
  }

  private static JsonNode list(Shell reader, Object... filters) {
    return reader
        .ok(Stream.concat(Stream.of("audit", "list", "--json"), Stream.of(filters)).toArray())
        .json();
  }

  private static List<String> story(Shell reader, Object... filters) {
    return list(reader, filters)
        .valueStream()
        .map(record -> record.path("event"))
        .map(
            event ->
                event.path("kind").asString()
                    + (event.has("attempt") ? " of " + event.path("attempt").asString() : "")
                    + " by "
                    + event.at("/actor/name").asString()
                    + (event.has("subject") ? " for " + event.at("/subject/name").asString() : ""))
        .toList();
  }
}

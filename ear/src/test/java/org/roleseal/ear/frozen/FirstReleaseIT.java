package org.roleseal.ear.frozen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.frozen.Release.FIRST;
import static org.roleseal.ear.frozen.Release.content;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.roleseal.api.Side;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ear.fixture.Machine;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.ReportFields;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Loopback;
import org.roleseal.testbed.Frozen;
import tools.jackson.databind.JsonNode;

/**
 * The hospital starts from the first release's data folder, and the institute from its backup. The
 * devices are those of its profiles. The hospital changes its sealing key first, as the manual
 * asks, and the institute does not.
 */
@SecondLane
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@OwnStorage
class FirstReleaseIT {
  private static Servers servers;
  private static Shell admin;
  private static Shell surgeon;
  private static Shell dean;
  private static JsonNode statusWhileAlone;

  @BeforeAll
  static void start() throws IOException {
    servers = Servers.thaw(FIRST);
    servers.operate(servers.hospital, "rotate", "--sealing-key");
    servers.operate(servers.hospital, "start", "--detach");
    admin = servers.loginOnTheOldDevice(FIRST.hospital(), "hospital-admin");
    surgeon = servers.loginOnTheOldDevice(FIRST.hospital(), "hospital-surgeon");
    statusWhileAlone = admin.ok("status", "--json").json();
    servers.operate(servers.institute, "start", "--detach");
    dean = servers.loginOnTheOldDevice(FIRST.institute(), "institute-dean");
  }

  @AfterAll
  static void stop() {
    servers.close();
  }

  @Test
  void everyKindOfFileOpensForAReaderAndForOneWhoBecameSeniorLater() throws IOException {
    Shell director = servers.loginOnTheOldDevice(FIRST.hospital(), "hospital-director");
    for (String name : Release.FILES) {
      for (Shell reader : List.of(surgeon, director)) {
        assertThat(reader.ok("decrypt", FIRST.file(name)).text()).isEqualTo(content(name));
      }
    }
    assertThat(dean.ok("decrypt", FIRST.file("to-partner")).text())
        .isEqualTo(content("to-partner"));
  }

  @Test
  void storedFilesOpenInBothOrganisations() {
    for (String name : List.of("stored", "ingested", "inherited", "theirs")) {
      assertThat(surgeon.ok("get", name, "-o", "-").text()).isEqualTo(content(name));
    }
    for (String name : List.of("stored", "theirs")) {
      assertThat(dean.ok("get", name, "-o", "-").text()).isEqualTo(content(name));
    }
    assertThat(surgeon.ok("get", "stored", "--version", 1, "-o", "-").text())
        .isEqualTo(content("first"));
  }

  @Test
  void whatWasRevokedOrRecalledStaysSo() throws IOException {
    servers
        .loginOnTheOldDevice(FIRST.hospital(), "hospital-nurse")
        .fails(3, "decrypt", FIRST.file("detached"));
    Shell director = servers.loginOnTheOldDevice(FIRST.hospital(), "hospital-director");
    assertThat(director.fails(3, "decrypt", FIRST.file("recalled"))).contains("recalled");
  }

  @Test
  void whoHadAccessIsKnownFromTheUpgradeOnAndNotBefore() {
    assertThat(admin.fails(2, "explain", "--file", "stored", "--at", "1d"))
        .contains("is not known", "Release 1");
    assertThat(admin.ok("explain", "surgeon", "stored", "--at", Instant.now()).text())
        .contains("could read version")
        .doesNotContain("could not");
    assertThat(admin.ok("access-report", "stored").text()).contains("access unknown", "could read");
  }

  @Test
  void theOperatorApprovesADevice() {
    Shell fresh = servers.login(FIRST.hospital(), "new-surgeon");
    fresh.fails(3, "get", "stored", "-o", "-");

    servers.operate(
        servers.hospital,
        "approve",
        fresh.ok("whoami", "--json").json().path("fingerprint").asString());

    assertThat(fresh.ok("get", "stored", "-o", "-").text()).isEqualTo(content("stored"));
  }

  @Test
  void whatItsWriterRecalledOpensForThem() {
    assertThat(surgeon.ok("decrypt", FIRST.file("recalled")).text()).isEqualTo(content("recalled"));
  }

  @Test
  void theAuditTrailGoesOnFromItsSavedCheckpoints() {
    assertThat(admin.ok("audit", "verify", "--checkpoint", FIRST.resolve("checkpoints.json")).err())
        .contains("is intact");
  }

  @Test
  void newFilesPassBetweenThemAndReportsKeepTheirFields() throws IOException {
    Path plain = Files.writeString(servers.work.resolve("new"), content("new"));
    var reports = new ReportFields().let("IN", plain).let("OUT", servers.work.resolve("out"));
    for (String line :
        List.of(
            "put IN --to surgeon --to institute/dean",
            "get new -o OUT",
            "whoami",
            "ls",
            "versions stored",
            "inspect stored",
            "quota",
            "recipient nurse",
            "encrypt IN -o OUT --to nurse",
            "recall OUT",
            "devices list")) {
      reports.run(surgeon, line);
    }
    assertThat(formatOf("new")).isEqualTo("2 false");
    // So that the audit trail has a refusal's fields too.
    surgeon.fails(4, "get", "missing", "-o", "-");
    assertThat(dean.ok("get", "new", "-o", "-").text()).isEqualTo(content("new"));
    for (String line : List.of("share new --to nurse", "mv new old", "rm old", "bin list")) {
      reports.run(surgeon, line);
    }
    for (String line :
        List.of(
            "roles list",
            "members list",
            "managers list",
            "users list",
            "partners list",
            "explain surgeon stored",
            "recovery show",
            "audit list",
            "audit verify")) {
      reports.run(admin, line);
    }

    assertThat(Frozen.lost("reports.txt", reports.lines())).isEmpty();
  }

  @Test
  void theStatusSaysWhatRelease1LeftToDo() throws IOException {
    assertThat(statusWhileAlone.path("postQuantum").asBoolean(true)).isFalse();
    assertThat(statusWhileAlone.findValuesAsString("kind"))
        .containsExactly(
            "NO_BACKUP",
            "CLASSICAL_RECOVERY_KEY",
            "PARTNER_ON_RELEASE_1",
            "FORMAT_1",
            "DEVICE_WITHOUT_KEY");
    assertThat(statusWhileAlone.at("/findings/2/concerned/0/name").asString())
        .isEqualTo("institute");
    assertThat(statusWhileAlone.at("/findings/3/concerned").toString())
        .isEqualTo("[{\"name\":\"surgeon\",\"count\":4}]");
    assertThat(statusWhileAlone.at("/findings/4").findValuesAsString("name")).contains("director");
    assertThat(
            servers.loginOnTheOldDevice(FIRST.institute(), "institute-admin").ok("status").text())
        .contains("has not been changed since release 1", "1 version is in format 1", "'dean' (1)");
  }

  /** It comes late, as it leaves no stored file in format 1 for the other tests. */
  @Test
  @Order(Integer.MAX_VALUE - 1)
  void theStepsThatTheStatusGivesMendEverything() throws IOException {
    surgeon.ok("bin", "empty");
    JsonNode versions = surgeon.ok("versions", "stored", "--json").json();
    assertThat(formatOf("stored")).isEqualTo("1 false");

    // Its owner does not hold that role, so the gateway keeps the stanza of format 1 for them.
    surgeon.ok("share", "inherited", "--to", "director");
    assertThat(formatOf("inherited")).isEqualTo("2 false");
    assertThat(surgeon.run("upgrade").err())
        .contains("Upgraded 3 versions.", "'inherited'. You hold no role");
    assertThat(admin.ok("status").text()).contains("1 version is in format 1");
    surgeon.ok("recall", "inherited");
    surgeon.ok("share", "inherited", "--to", "surgeon");
    assertThat(formatOf("stored")).isEqualTo("2 false");
    assertThat(findings()).contains("CLASSICAL_HEADER").doesNotContain("FORMAT_1");

    String key = admin.ok("keygen", "-o", servers.work.resolve("new.key")).text().strip();
    admin.ok("recovery", "set", key);
    surgeon.ok("upgrade");
    assertThat(formatOf("stored")).isEqualTo("2 true");
    assertThat(findings()).contains("OLD_FILE_KEY").doesNotContain("CLASSICAL_HEADER");

    surgeon.ok("upgrade", "--rekey");
    backUpTo(key);
    assertThat(findings()).containsExactly("DEVICE_WITHOUT_KEY");
    assertThat(admin.ok("status", "--json").json().path("postQuantum").asBoolean()).isTrue();
    assertThat(surgeon.ok("versions", "stored", "--json").json()).isEqualTo(versions);
    storedFilesOpenInBothOrganisations();
    assertThat(surgeon.ok("decrypt", FIRST.file("stored")).text()).isEqualTo(content("stored"));

    backUpTo(X25519Identity.generate().recipient().toString());
    assertThat(findings()).contains("SEALING_KEY", "CLASSICAL_BACKUP", "EXPOSED_GENERATION");
  }

  /** It comes last, as it takes a file that the other tests need. */
  @Test
  @Order(Integer.MAX_VALUE)
  void release1sRecordsAreBlankedArchivedAndPrunedUnderItsCheckpoints() {
    Path saved = FIRST.resolve("checkpoints.json");
    Path archive = servers.work.resolve("archive.jsonl");
    admin.ok("erase", "ingested", "--reason", "request 17");

    assertThat(admin.ok("audit", "export").text())
        .contains("\"digest\"")
        .doesNotContain("ingested");
    assertThat(admin.ok("audit", "verify", "--checkpoint", saved).err())
        .contains("is intact", "request 17");
    admin.ok("audit", "archive", "-o", archive);
    admin.ok("audit", "prune", archive);
    assertThat(admin.ok("audit", "verify", "--checkpoint", saved, "--archive", archive).err())
        .contains("is intact")
        .doesNotContain("pruned");
  }

  @Test
  void aNewerSchemaIsRefusedByName() throws Exception {
    Path later = Stage.newFolder("later");
    FIRST.unpack("hospital-server.tar.gz", later);
    Path folder = later.resolve("hospital");
    try (Connection database = new Machine(folder).storage().connect(Side.GATEWAY)) {
      database
          .createStatement()
          .execute(
              """
              insert into flyway_schema_history (installed_rank, version, description, type, script, checksum, installed_by, execution_time, success)
              values (900, '900', 'later', 'SQL', 'V900__later.sql', 1, '', 1, true)
              """);
    }

    assertThat(servers.server(folder, "check").err())
        .contains("newer Roleseal", "schema version 900");
    Shell.Result start =
        new Shell(later, "operator")
            .with("ROLESEAL_PORT", Loopback.freePort())
            .run("server", "--dir", folder, "start", "--detach");
    assertThat(start.exit()).isNotZero();
    assertThat(start.err()).contains("newer Roleseal", "schema version 900");
  }

  /** Its format, and whether it is post-quantum. */
  private static String formatOf(String name) {
    JsonNode inspected = surgeon.ok("inspect", name, "--json").json();
    return inspected.path("format") + " " + inspected.path("postQuantum");
  }

  private static List<String> findings() {
    return admin.ok("status", "--json").json().findValuesAsString("kind");
  }

  private static void backUpTo(String key) {
    servers.operate(
        servers.hospital, "backup", "--to", key, "-o", servers.work.resolve(Ids.random()));
  }
}

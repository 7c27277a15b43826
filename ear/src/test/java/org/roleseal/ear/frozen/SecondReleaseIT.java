package org.roleseal.ear.frozen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.frozen.Release.SECOND;
import static org.roleseal.ear.frozen.Release.content;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.roleseal.client.DriveOptions;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.fixture.ReportFields;
import org.roleseal.fixture.Shell;
import org.roleseal.testbed.Frozen;
import tools.jackson.databind.json.JsonMapper;

/**
 * The hospital starts from the second release's data folder, and the institute from its backup. The
 * devices are those of its profiles.
 */
@SecondLane
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@OwnStorage
class SecondReleaseIT {
  private static Servers servers;
  private static Shell admin;
  private static Shell surgeon;
  private static Shell nurse;
  private static Shell dean;

  @BeforeAll
  static void start() throws IOException {
    servers = Servers.thaw(SECOND);
    servers.start();
    admin = servers.loginOnTheOldDevice(SECOND.hospital(), "hospital-admin");
    surgeon = servers.loginOnTheOldDevice(SECOND.hospital(), "hospital-surgeon");
    nurse = servers.loginOnTheOldDevice(SECOND.hospital(), "hospital-nurse");
    dean = servers.loginOnTheOldDevice(SECOND.institute(), "institute-dean");
  }

  @AfterAll
  static void stop() {
    servers.close();
  }

  @Test
  void everyKindOfFileOpensForAReaderAndForOneWhoBecameSeniorLater() throws IOException {
    Shell director = servers.loginOnTheOldDevice(SECOND.hospital(), "hospital-director");
    for (String name : Stream.concat(Release.FILES.stream(), Stream.of("protocol")).toList()) {
      for (Shell reader : List.of(surgeon, director)) {
        assertThat(reader.ok("decrypt", SECOND.file(name)).text()).isEqualTo(content(name));
      }
    }
    assertThat(director.fails(3, "decrypt", SECOND.file("recalled"))).contains("recalled");
  }

  @Test
  void storedFilesOpenInBothOrganisations() {
    for (String name : List.of("stored", "ingested", "inherited", "theirs")) {
      assertThat(read(surgeon, name)).isEqualTo(content(name));
    }
    for (String name : List.of("stored", "theirs")) {
      assertThat(read(dean, name)).isEqualTo(content(name));
    }
    assertThat(surgeon.ok("get", "stored", "--version", 1, "-o", "-").text())
        .isEqualTo(content("first"));
  }

  @Test
  void theSpaceOpensWithItsVersionsAndItsBin() {
    assertThat(read(surgeon, "/study/two-pieces")).isEqualTo(content("two-pieces"));
    assertThat(read(dean, "//hospital/study/plans/protocol")).isEqualTo(content("protocol"));
    assertThat(surgeon.ok("get", "/study/plans/protocol", "--version", 1, "-o", "-").text())
        .isEqualTo(content("first"));
    assertThat(surgeon.ok("ls", "/study", "--search", "proto").text()).contains("plans/protocol");
    surgeon.ok("bin", "restore", "/study/binned");
    assertThat(read(surgeon, "/study/binned")).isEqualTo(content("binned"));
  }

  @Test
  void aSaveThatADriveLeftInItsQueueIsStored() throws IOException {
    surgeon.fails(4, "get", "/study/queued", "-o", "-");

    surgeon.client().drive(DriveOptions.WRITABLE).close();

    assertThat(read(dean, "//hospital/study/queued")).isEqualTo(content("queued"));
  }

  @Test
  void whatWasRevokedErasedOrHeldStaysSo() {
    nurse.fails(3, "decrypt", SECOND.file("detached"));
    nurse.fails(3, "decrypt", SECOND.file("protocol"));
    surgeon.fails(3, "decrypt", SECOND.file("erased"));
    assertThat(admin.fails(3, "erase", "/study/two-pieces", "--reason", "none")).contains("hold");
  }

  @Test
  void theReceiptAndTheArchiveVerify() {
    assertThat(admin.ok("erasures", "verify", SECOND.resolve("receipt.json"), "--json").text())
        .contains("request 17");
    assertThat(admin.ok("audit", "verify-archive", SECOND.resolve("archive.jsonl")).err())
        .contains("intact");
  }

  @Test
  void theRecordsGoOn() {
    Path saved = SECOND.resolve("checkpoints.json");
    Path archive = SECOND.resolve("archive.jsonl");

    assertThat(admin.ok("audit", "verify", "--checkpoint", saved, "--archive", archive).err())
        .contains("is intact", "request 17");
    assertThat(admin.ok("emergency", "list").text()).contains("bleeding");
    assertThat(admin.ok("access-report", "/study").text()).contains("nurse", "surgeon");
  }

  /** It comes last, as it stops the hospital's server. */
  @Test
  @Order(Integer.MAX_VALUE)
  void theOperatorsReportsKeepTheirFields() throws IOException {
    var reports =
        new ReportFields()
            .let("DIR", servers.hospital)
            .let("URL", SECOND.hospital())
            .let("ISSUER", servers.issuer)
            .let("RECOVERY", SECOND.resolve("recovery.key"));
    Stream.of("NEW", "RESTORED", "MOVED", "KEY", "BACKUP", "TRAIL", "OUT")
        .forEach(word -> reports.let(word, servers.work.resolve(word)));
    Shell operator = servers.operator();
    reports.let("RECIPIENT", operator.ok(reports.words("keygen -o KEY")).json().path("recipient"));
    approveDevices(reports);
    serveWebDav(reports);
    admin.ok("members", "revoke", "director", "director");
    admin.ok(reports.words("audit export -o TRAIL"));

    reports.runAll(
        operator,
        """
        server init --dir NEW --organisation clinic --url URL --issuer ISSUER
        server start --dir NEW --dry-run
        server rotate --dir DIR
        server backup --dir DIR --to RECIPIENT -o BACKUP
        server check --dir DIR
        server recover study --dir DIR -i RECOVERY -o OUT
        server recover study --dir DIR -i RECOVERY --list
        server stop --dir DIR
        server restore --dir RESTORED BACKUP -i KEY
        server reapply --dir RESTORED TRAIL
        server rotate --dir DIR --sealing-key
        server move --dir DIR --to MOVED
        server start --dir DIR --detach
        """);

    assertThat(Frozen.lost("server-reports.txt", reports.lines())).isEmpty();
  }

  private static void approveDevices(ReportFields reports) {
    for (String approval : List.of("devices approve DEVICE", "server approve DEVICE --dir DIR")) {
      Shell fresh = servers.as(approval.substring(0, 6) + "-surgeon");
      Object[] login = reports.words("login URL");
      reports.note("login URL", fresh.login("surgeon", Servers.PASSWORD, login).json());
      reports.let("DEVICE", fresh.ok("whoami", "--json").json().path("fingerprint"));
      reports.run(approval.startsWith("server") ? servers.operator() : admin, approval);
    }
  }

  private static void serveWebDav(ReportFields reports) throws IOException {
    String line = "serve webdav --read-only";
    Process server = surgeon.process(reports.words(line)).start();
    try {
      reports.note(line, JsonMapper.shared().readTree(server.inputReader(UTF_8).readLine()));
    } finally {
      server.destroy();
    }
  }

  private static String read(Shell reader, String name) {
    return reader.ok("get", name, "-o", "-").text();
  }
}

package org.roleseal.ear.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.roleseal.ear.fixture.Machine.setting;
import static org.roleseal.ear.upgrade.Installed.onServer;
import static org.roleseal.ear.upgrade.OnRelease1.ADMIN;
import static org.roleseal.ear.upgrade.OnRelease1.DEAN;
import static org.roleseal.ear.upgrade.OnRelease1.NURSE;
import static org.roleseal.ear.upgrade.OnRelease1.SCAN;
import static org.roleseal.ear.upgrade.OnRelease1.SURGEON;
import static org.roleseal.ear.upgrade.OnRelease1.THEIR_ADMIN;
import static org.roleseal.ear.upgrade.OnRelease1.content;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.roleseal.api.Side;
import org.roleseal.ear.fixture.Distribution;
import org.roleseal.ear.fixture.Kcadm;
import org.roleseal.ear.fixture.KeycloakOperator;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.launcher.Server;
import tools.jackson.databind.JsonNode;

/**
 * One upgrade from release 1's package to this build's, by the manual's steps and in their order.
 */
@Tag("long")
@EnabledIfEnvironmentVariable(named = UpgradeIT.OLD_PACKAGE, matches = ".+")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@OwnStorage
class UpgradeIT {
  static final String OLD_PACKAGE = "ROLESEAL_TEST_RELEASE_1";

  private static OnRelease1 site;
  private static Path newPackage;
  private static Installed old;
  private static Installed client;
  private static String newKey;

  @BeforeAll
  static void workWithRelease1() throws IOException {
    site = new OnRelease1(Path.of(System.getenv(OLD_PACKAGE)));
    old = site.old;
    newPackage = Distribution.shared().fullArchive();
    client = new Installed(Distribution.shared().clientArchive(), site.home);
    newKey = client.ok("operator", "keygen", "-o", site.work.resolve("new.key")).text().strip();
  }

  @AfterAll
  static void stop() {
    if (site != null) {
      site.close();
    }
  }

  @Test
  @Order(1)
  void aPrivateZoneThatIsUpgradedAloneSaysThatItWaitsForThePublicOne() throws IOException {
    Installed servers = site.hospitalServers;
    site.stopAndBackUp(servers, site.privateZone, site.publicZone);
    servers.unpack(newPackage);
    old.server(site.publicZone, "start", "--detach");

    upgrade(servers, site.privateZone, "authority");

    assertThat(client.fails(6, ADMIN, "roles", "add", "porter")).contains("public zone");
  }

  @Test
  @Order(2)
  void theHospitalFinishesItsUpgrade() throws IOException {
    old.server(site.publicZone, "stop");
    upgrade(site.hospitalServers, site.publicZone, "gateway");
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> client.run(SURGEON, "get", "report", "-o", "-").exit() == 0);

    backUp(site.hospitalServers, site.privateZone, site.publicZone);
    upgradeRealm(site.hospitalServers, site.hospitalRealm);
    client.ok(ADMIN, "recovery", "set", newKey);

    assertThat(status(ADMIN).findValuesAsString("kind"))
        .contains("PARTNER_ON_RELEASE_1", "FORMAT_1")
        .doesNotContain("SEALING_KEY", "NO_BACKUP", "CLASSICAL_RECOVERY_KEY");
  }

  @Test
  @Order(3)
  void aClientOfRelease1IsToldToUpgrade() throws IOException {
    assertThat(old.fails(3, NURSE, "put", site.plain("late"), "--to=nurse"))
        .containsIgnoringCase("upgrade");
    assertThat(old.run(SURGEON, "get", "report", "-o", "-").err()).contains("newer Roleseal");
  }

  @Test
  @Order(4)
  void inBetweenTheHospitalSaysWhatWaitsForItsPartner() throws IOException {
    assertThat(read(client, SURGEON, "paper")).isEqualTo(content("paper"));
    assertThat(client.run(SURGEON, "get", "dataset", "-o", "-").err())
        .contains("institute", "release 1");
    assertThat(
            client
                .run(SURGEON, "put", site.plain("new"), "--to=nurse", "--to=institute/dean")
                .err())
        .contains("institute", "release 1");
    client.ok(ADMIN, "spaces", "create", "study");
    assertThat(client.run(ADMIN, "spaces", "allow", "study", "--role", "institute/dean").err())
        .contains("institute", "release 1");
  }

  @Test
  @Order(5)
  void inBetweenThePartnerReadsOldFilesAndIsToldWhyItCannotSeal() throws IOException {
    assertThat(read(old, DEAN, "report")).isEqualTo(content("report"));
    assertThat(old.ok(DEAN, "get", "scan", "-o", "-").out()).isEqualTo(SCAN);
    old.ok(DEAN, "put", site.plain("meanwhile"), "--to=dean");
    assertThat(old.fails(3, DEAN, "put", site.plain("late"), "--to=dean", "--to=hospital/surgeon"))
        .contains("Upgrade the server of institute");
  }

  @Test
  @Order(6)
  void theInstituteUpgrades() throws IOException {
    Installed server = site.instituteServer;
    site.stopAndBackUp(server, site.institute);
    server.unpack(newPackage);

    upgrade(server, site.institute, "gateway");

    backUp(server, site.institute);
    upgradeRealm(server, site.instituteRealm);
    assertThat(read(client, DEAN, "meanwhile")).isEqualTo(content("meanwhile"));
  }

  @Test
  @Order(7)
  void allThatRelease1StoredOpensOnItsDevices() throws IOException {
    assertAllOpens();
    assertThat(client.ok(ADMIN, "audit", "verify", "--checkpoint", site.checkpoints).err())
        .contains("is intact");
  }

  @Test
  @Order(8)
  void theBrowserIsTheSameDeviceOnceItIsReloaded() throws IOException {
    site.console.tab().page().reload();

    assertThat(new String(site.console.folder("").open("from-browser"), UTF_8))
        .isEqualTo(content("from-browser"));
    site.console.seal(List.of(site.plain("from-new-console")), "surgeon");
    assertThat(
            client
                .ok(SURGEON, "inspect", "from-new-console", "--json")
                .json()
                .path("format")
                .asInt())
        .isEqualTo(2);
    assertThat(client.ok(SURGEON, "devices", "list", "--json").json()).hasSize(2);
  }

  @Test
  @Order(9)
  void newFilesAndASpacePassBetweenThemAndOwnersLeaveNothingClassical() throws IOException {
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> !status(ADMIN).findValuesAsString("kind").contains("PARTNER_ON_RELEASE_1"));
    client.ok(DEAN, "put", site.plain("late"), "--to=dean", "--to=hospital/surgeon");
    client.ok(ADMIN, "spaces", "allow", "study", "--role", "surgeon", "--edit");
    client.ok(SURGEON, "put", site.plain("protocol"), "--as", "/study/");
    client.ok(ADMIN, "spaces", "allow", "study", "--role", "institute/dean");
    assertThat(read(client, SURGEON, "late")).isEqualTo(content("late"));
    assertThat(read(client, DEAN, "//hospital/study/protocol")).isEqualTo(content("protocol"));

    client.ok(SURGEON, "upgrade", "--rekey");
    client.ok(DEAN, "upgrade", "--rekey");

    for (String admin : List.of(ADMIN, THEIR_ADMIN)) {
      JsonNode status = status(admin);
      assertThat(status.path("postQuantum").asBoolean()).as("%s", status).isTrue();
    }
    assertThat(read(client, DEAN, "report")).isEqualTo(content("report"));
    assertThat(client.ok(SURGEON, "get", "dataset", "-o", "-").out()).isEqualTo(SCAN);
  }

  @Test
  @Order(10)
  void release1sBackupsRestore() throws IOException {
    Map<Path, Map<String, String>> places =
        Map.of(
            site.privateZone, Storage.external(Side.AUTHORITY),
            site.publicZone, Storage.external(Side.GATEWAY),
            site.institute, Map.of());
    places.keySet().forEach(Server::stopIn);
    for (Path server : List.of(site.publicZone, site.privateZone, site.institute)) {
      Files.move(server, Path.of(server + "-lost"));
      Object[] restore = {"restore", site.backupOf(server), "-i", site.backupKey};
      site.hospitalServers.server(server, setting(places.get(server), restore));
      site.hospitalServers.server(server, "start", "--detach");
    }

    client.login(SURGEON, site.hospitalUrl);
    client.login(DEAN, site.instituteUrl);
    client.ok(SURGEON, "versions", "--forget", "--yes");
    client.ok(DEAN, "versions", "--forget", "--yes");
    assertAllOpens();
  }

  /** The first start is killed in the midst of that side's migrations. */
  private static void upgrade(Installed installed, Path server, String side) {
    installed.server(server, "rotate", "--sealing-key");
    Installed.Running first = installed.start("operator", onServer(server, "start"));
    try {
      String migration = side.equals("gateway") ? "owners keep files" : "sign ins";
      first.awaitMessage(Pattern.compile("Migrating schema.*" + migration));
    } finally {
      first.kill();
    }
    installed.server(server, "start", "--detach");
  }

  private static void backUp(Installed installed, Path... servers) {
    for (Path server : servers) {
      installed.server(server, "backup", "--to", newKey, "-o", server + "-upgraded.age");
    }
  }

  private static void upgradeRealm(Installed installed, KeycloakOperator realm) throws IOException {
    new Kcadm().run("'%s/deploy/upgrade-realm' %s".formatted(installed.root, realm.realm()));
  }

  private static void assertAllOpens() {
    for (String reader : List.of(SURGEON, DEAN)) {
      for (String name : List.of("report", "paper")) {
        assertThat(read(client, reader, name)).isEqualTo(content(name));
      }
      for (String name : List.of("scan", "dataset")) {
        assertThat(client.ok(reader, "get", name, "-o", "-").out()).isEqualTo(SCAN);
      }
    }
    assertThat(read(client, SURGEON, "from-browser")).isEqualTo(content("from-browser"));
    assertThat(client.ok(SURGEON, "get", "report", "--version=1", "-o", "-").text())
        .isEqualTo(content("draft"));
    assertThat(client.ok(DEAN, "get", "paper", "--version=1", "-o", "-").text())
        .isEqualTo(content("outline"));
    for (var binned : Map.of(SURGEON, "binned", DEAN, "discarded").entrySet()) {
      client.ok(binned.getKey(), "bin", "restore", binned.getValue());
      assertThat(read(client, binned.getKey(), binned.getValue()))
          .isEqualTo(content(binned.getValue()));
    }
    Path detached = site.work.resolve("detached.age");
    assertThat(client.ok(SURGEON, "decrypt", detached).text()).isEqualTo(content("detached"));
    assertThat(client.ok(NURSE, "decrypt", detached, "-i", site.recoveryKey).text())
        .isEqualTo(content("detached"));
    client.fails(3, NURSE, "decrypt", detached);
  }

  private static String read(Installed command, String profile, String name) {
    return command.ok(profile, "get", name, "-o", "-").text();
  }

  private static JsonNode status(String admin) {
    return client.ok(admin, "status", "--json").json();
  }
}

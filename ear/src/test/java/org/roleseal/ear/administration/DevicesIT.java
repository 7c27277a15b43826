package org.roleseal.ear.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.roleseal.ear.administration.UnderApproval.fingerprint;
import static org.roleseal.ear.fixture.Workplace.opens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roleseal.api.Side;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.people.DeviceApproval;
import org.roleseal.api.wire.people.EnrolmentRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ear.fixture.CopiedTokens;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Staff.User;
import org.roleseal.ear.fixture.Workplace;
import org.roleseal.fixture.BareDevice;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Devices through the command line. */
@SecondLane
class DevicesIT {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private static UnderApproval site;
  private static String role;

  @BeforeAll
  static void start() throws IOException {
    site = new UnderApproval();
    role = site.role;
  }

  @AfterEach
  void mend() {
    site.directory.mend();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void aNewDeviceHasNothingUntilAnActiveOneApprovesIt() throws IOException {
    User user = site.member();
    Shell first = site.loginApproved(user);
    Shell second = site.newProfile();
    String said = second.login(user.name(), Staff.PASSWORD, "login", site.url()).err();
    String fingerprint = fingerprint(second);

    assertThat(said).contains("devices approve " + fingerprint);
    assertThat(second.fails(3, "get", role, "-o", "-")).contains("awaits approval");
    second.fails(3, "put", site.note(), "--to", role);
    assertThat(second.ok("ls").err()).contains("awaits approval", "are missing here");
    assertThat(
            site.withTokenOf(second, "/authority/devices/" + id(second) + "/keys").get().status())
        .isEqualTo(403);
    assertThat(second.fails(3, "devices", "approve", fingerprint)).contains("active device");
    site.loginApproved(site.member()).fails(4, "devices", "approve", fingerprint);
    first.fails(2, "devices", "approve", fingerprint.substring(0, 9));

    first.ok("devices", "approve", fingerprint.toUpperCase(Locale.ROOT));
    assertThat(second.ok("ls").err()).isEmpty();
    assertThat(opens(second, role)).isTrue();
    second.ok("put", site.note(), "--to", role);
  }

  @Test
  void aStolenPasswordDestroysNothing() throws IOException {
    User user = site.member();
    Shell own = site.loginApproved(user);
    String name = Staff.unique("own");
    own.ok("put", site.note(), "--as", name, "--to", role);
    Shell thief = site.login(user);

    assertThat(thief.fails(3, "recall", name)).contains("approved device");
    thief.ok("rm", name);
    thief.fails(3, "bin", "empty");
    assertThat(own.ok("bin", "list").text()).contains(name, "9999-12-3");
    own.ok("bin", "restore", name);

    own.ok("mv", name, name + "-é");
    own.ok("versions", name + "-é", "--prune");
    own.ok("recall", name + "-é");
  }

  @Test
  void aTokenWithoutAnActiveDevicesKeyApprovesNothing() throws IOException {
    User user = site.member();
    Shell active = site.loginApproved(user);
    Shell pending = site.login(user);
    String route = "/authority/devices/approvals";
    var unsigned = new DeviceApproval(id(pending), null);
    var forged =
        new DeviceApproval(id(pending), new DeviceApproval.Vouching(id(active), Bytes.random(64)));

    assertThat(site.withTokenOf(pending, route).post(unsigned).status()).isEqualTo(403);
    assertThat(site.withTokenOf(pending, route).post(forged).status()).isEqualTo(422);
    assertThat(opens(pending, role)).isFalse();
  }

  @Test
  void someoneWhoLosesEveryDeviceReadsOnANewOneAndTheLostOneIsDead() throws IOException {
    User user = site.member();
    Shell lost = site.loginApproved(user);
    String own = Staff.unique("own");
    lost.ok("put", site.note(), "--as", own, "--to", role);
    String lostId = id(lost);

    site.admin.ok("devices", "revoke", lostId);
    assertThat(site.staff.sessions(user)).isZero();
    assertDead(lost, user);
    site.admin.fails(2, "devices", "approve", lostId);

    Shell fresh = site.loginApproved(user);
    assertThat(opens(fresh, role)).isTrue();
    assertThat(fresh.ok("get", own, "-o", "-").err()).contains("revoked");
    var asLost = new OpenRequest(lostId, List.of(), List.of());
    assertThat(site.withTokenOf(fresh, "/gateway/opens").post(asLost).status()).isEqualTo(403);

    lost.login(site.url(), user.name(), Staff.PASSWORD);
    assertThat(id(lost)).isNotEqualTo(lostId);
    assertThat(fresh.ok("devices", "list", "--json").json().findValuesAsString("state"))
        .containsExactlyInAnyOrder("REVOKED", "ACTIVE", "PENDING");
  }

  @Test
  void aRevocationHoldsWhileKeycloakFailsAndTheSessionEndsLater() throws IOException {
    User user = site.member();
    Shell kept = site.loginApproved(user);
    Shell lost = site.loginApproved(user);
    String lostId = id(lost);
    site.directory.answer("", 503, "");

    kept.ok("devices", "revoke", lostId);
    assertThat(site.staff.sessions(user)).isEqualTo(2);
    assertDead(lost, user);
    assertThat(opens(kept, role)).isTrue();

    site.directory.mend();
    await().atMost(PATIENCE).until(() -> site.staff.sessions(user) == 1);
    assertThat(opens(kept, role)).isTrue();
  }

  @ParameterizedTest
  @EnumSource(Side.class)
  void logoutHoldsWhileKeycloakFailsWithATokenForEitherSide(Side left) throws IOException {
    User user = site.member();
    Shell shell = site.loginApproved(user);
    CopiedTokens copied = CopiedTokens.of(shell, site.url());
    cutOffFromKeycloak(shell, left);

    shell.ok("logout");

    copied.assertRefused();
    assertThat(site.staff.sessions(user)).isOne();
    site.directory.mend();
    await().atMost(PATIENCE).until(() -> site.staff.sessions(user) == 0);
  }

  @Test
  void everywhereSaysSoIfKeycloakCouldNotBeAskedForOthers() throws IOException {
    User user = site.member();
    CopiedTokens copied = CopiedTokens.of(site.login(user), site.url());
    site.directory.answer("", 503, "");

    assertThat(site.admin.fails(6, "sign-ins", "end-all", user.name())).contains("others");

    copied.assertRefused();
  }

  @Test
  void aProgramsTokensEndWithItsLogout() throws IOException {
    Shell program = site.loginProgram(site.newProfile());
    CopiedTokens copied = CopiedTokens.of(program, site.url());
    program.ok("logout");
    assertThat(copied.statuses()).containsExactly(401, 401);
  }

  @Test
  void aProgramsOldTokensEndWithItsDeviceAndItsOtherDeviceCarriesOn() throws IOException {
    site.admin.ok("members", "grant", "service-account-" + Organisation.PROGRAM, role);
    Shell kept = site.approved(site.loginProgram(site.newProfile()));
    Shell lost = site.approved(site.loginProgram(site.newProfile()));
    String lostId = id(lost);

    site.admin.ok("devices", "revoke", lostId);
    for (String path : List.of("/authority/me", "/gateway/files")) {
      assertThat(site.withTokenOf(lost, path).get().status()).isEqualTo(401);
    }
    assertThat(opens(kept, role)).isTrue();
    assertThat(opens(lost, role)).isFalse();
    assertThat(id(site.loginProgram(lost))).isNotEqualTo(lostId);
  }

  @Test
  void theListingShowsNamesAndLastUseToThoseWhoMaySee() {
    User user = site.member();
    Shell laptop = site.newProfile();
    laptop.login(user.name(), Staff.PASSWORD, "login", site.url(), "--device-name", "Ward laptop");
    site.approved(laptop).login(site.url(), user.name(), Staff.PASSWORD);
    assertThat(only(laptop).path("name").asString()).isEqualTo("Ward laptop");
    assertThat(only(laptop).has("lastUsed")).isTrue();

    Shell auditor =
        site.newProfile().login(site.url(), "auditor", Workplace.REALM.password("auditor"));
    assertThat(auditor.ok("devices", "list", user.name()).text())
        .contains("Ward laptop")
        .hasLineCount(2);
    assertThat(auditor.ok("devices", "list").text())
        .contains("Ward laptop", fingerprint(site.admin));
    auditor.fails(4, "devices", "revoke", id(laptop));
    laptop.fails(3, "devices", "list", "admin");
    laptop.fails(4, "devices", "revoke", id(site.admin));
  }

  @Test
  void aLockedProfileNeedsItsPassphrase() throws IOException {
    Shell shell = site.loginApproved(site.member());
    Shell knowing = shell.with("ROLESEAL_PASSPHRASE", "correct horse");
    shell.fails(2, "devices", "lock");
    knowing.ok("devices", "lock");

    assertThat(shell.fails(3, "ls")).contains("is locked");
    assertThat(shell.with("ROLESEAL_PASSPHRASE", "wrong horse").fails(3, "ls")).contains("not the");
    assertThat(opens(knowing, role)).isTrue();

    Path file = Files.writeString(shell.home().resolve("new.txt"), "\ufeffbattery staple\r\n");
    knowing.ok("devices", "lock", "--new-passphrase-file", file);
    knowing.fails(3, "devices", "unlock");
    shell.with("ROLESEAL_PASSPHRASE_FILE", file).ok("devices", "unlock");
    assertThat(opens(shell, role)).isTrue();
  }

  @Nested
  class InTheConsole extends BrowserDevices {
    InTheConsole() {
      super(site);
    }
  }

  /** Keycloak fails for the server and for this profile, which has one side's token left. */
  private static void cutOffFromKeycloak(Shell shell, Side left) throws IOException {
    site.directory.answer("", 503, "");
    Path file = shell.home().resolve("profiles", shell.profile(), "sign-in.json");
    String keycloak = Workplace.REALM.issuer().resolve("/").toString();
    JsonNode signIn =
        JsonMapper.shared()
            .readTree(Files.readString(file).replace(keycloak, site.directory.url() + "/"));
    ((ObjectNode) signIn.at("/credentials/tokens")).retain(left.name());
    Files.writeString(file, signIn.toString());
  }

  /** Its tokens have most of an hour left. */
  private static void assertDead(Shell lost, User user) throws IOException {
    assertThat(lost.fails(3, "get", role, "-o", "-")).contains("revoked");
    lost.fails(3, "put", site.note(), "--to", role);
    lost.fails(3, "ls");
    lost.fails(3, "devices", "list");
    OrganisationId home =
        OrganisationId.parse(
            site.admin.ok("whoami", "--json").json().path("organisationId").asString());
    EnrolmentRequest request = BareDevice.generate(home, user.id()).enrolment("another");
    Call enrol = site.withTokenOf(lost, "/authority/devices");
    assertThat(enrol.post(request).status()).isEqualTo(403);
  }

  private static JsonNode only(Shell shell) {
    JsonNode devices = shell.ok("devices", "list", "--json").json();
    assertThat(devices).hasSize(1);
    return devices.path(0);
  }

  private static String id(Shell shell) {
    return shell.ok("whoami", "--json").json().path("deviceId").asString();
  }
}

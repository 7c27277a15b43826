package org.roleseal.ear.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.support.Randomness;
import org.roleseal.ear.fixture.BackupKey;
import org.roleseal.ear.fixture.Machine;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Loopback;

/** Either zone is put back alone, and the two come to agree with no revocation undone. */
@Tag("long")
@OwnStorage
class ZoneRestoreIT {
  private static final byte[] NOTES = WholeFiles.random(1000);
  private static final URI PRIVATE = Loopback.address(Loopback.freePort());
  private static final URI PUBLIC = Loopback.address(Loopback.freePort());
  private static final Site SITE = new Site(Organisation.HOSPITAL, PRIVATE);
  private static final Shell ADMIN = new Shell(SITE.home(), "admin");
  private static final BackupKey KEY = BackupKey.classical();
  private static final Path SAVED = Stage.newFolder("kept").resolve("checkpoints.json");

  private static Machine authority = Machine.ofNewFolder("private");
  private static Machine gateway = Machine.ofNewFolder("public");

  @BeforeAll
  static void start() throws IOException {
    String key =
        authority.init(Organisation.HOSPITAL, PRIVATE, "--zone", "private", "--peer-url", PUBLIC);
    String peerKey =
        gateway.init(
            Organisation.HOSPITAL,
            PUBLIC,
            "--zone",
            "public",
            "--peer-url",
            PRIVATE,
            "--peer-key",
            key);
    trustGatewayKey(peerKey);
    gateway.start();
    authority.start();
    SITE.chain("surgeon", "nurse");
    SITE.grant("surgeon", "surgeon");
  }

  @AfterAll
  static void stop() {
    authority.stop();
    gateway.stop();
  }

  @BeforeEach
  void acceptEarlierRestores() {
    ADMIN.ok("audit", "verify", "--accept-restores", "--save", SAVED);
  }

  @Test
  void aGatewayThatIsPutBackStaysClosedUntilItHasBeenSentTheWholeState() throws Exception {
    byte[] file = sealFor("nurse");
    WholeFiles.put(SITE.as("surgeon"), "notes", NOTES, "nurse");
    Path backup = KEY.backUp(gateway);
    assertThat(KEY.entries(backup)).noneMatch(name -> name.startsWith("authority/"));
    ADMIN.ok("members", "revoke", "nurse", "nurse");
    byte[] later = sealFor("finance");
    ADMIN.ok("audit", "verify", "--checkpoint", SAVED, "--save", SAVED);

    authority.stop();
    gateway = replaced(gateway, backup);
    assertThat(Organisation.HOSPITAL.call(PUBLIC, "nurse", "/gateway/files").get().status())
        .isEqualTo(503);
    authority.start();
    assertRefused("nurse", file);
    assertThat(WholeFiles.decrypt(SITE.as("finance"), later)).isEqualTo(NOTES);
    assertThat(WholeFiles.get(SITE.as("surgeon"), "notes")).isEqualTo(NOTES);
    assertThat(ADMIN.fails(5, "audit", "verify"))
        .contains("The gateway was put back", "had been signed are lost");
    assertThatCheckpointsGoOn(file);
  }

  @Test
  void aGatewayThatOtherToolsPutBackIsFoundOutByItsAuthority() throws Exception {
    byte[] file = sealFor("anaesthetist");
    gateway.stop();
    Path database = gateway.folder().resolve("data/gateway.mv.db");
    byte[] earlier = Files.readAllBytes(database);
    gateway.start();
    ADMIN.ok("members", "revoke", "anaesthetist", "nurse");
    WholeFiles.decrypt(SITE.as("surgeon"), file);
    ADMIN.ok("audit", "verify", "--checkpoint", SAVED, "--save", SAVED);

    authority.stop();
    gateway.stop();
    Files.write(database, earlier);
    gateway.start();
    // Within its lease it goes on, and its chain grows past the checkpoint that it has lost.
    for (int i = 0; i < 3; i++) {
      WholeFiles.decrypt(SITE.as("surgeon"), file);
    }
    authority.start();
    assertRefused("anaesthetist", file);
    assertThat(ADMIN.fails(5, "audit", "verify", "--checkpoint", SAVED))
        .contains("had been signed are lost");
    assertThatCheckpointsGoOn(file);
  }

  @Test
  void anAuthorityThatIsPutBackLearnsItsRevocationsFromItsGateway() throws Exception {
    byte[] file = sealFor("director");
    sealFor("research-lead");
    Path backup = KEY.backUp(authority);
    assertThat(KEY.entries(backup)).noneMatch(name -> name.matches("(gateway|store)/.*"));
    ADMIN.ok("members", "revoke", "director", "nurse");
    ADMIN.ok("devices", "revoke", SITE.admin().devices().list("research-lead").getFirst().id());
    ADMIN.ok("members", "grant", "newcomer", "nurse");
    ADMIN.ok("roles", "add", "later");
    WholeFiles.put(SITE.as("surgeon"), "to a lost role", NOTES, "later");
    ADMIN.ok("audit", "verify", "--checkpoint", SAVED, "--save", SAVED);

    assertThat(
            Machine.ofNewFolder("wrong")
                .fails(2, "restore", backup, "-i", KEY.file(), "--set", "zone=public"))
        .contains("zone");
    authority.stop();
    authority = Machine.ofNewFolder("restored");
    authority.ok("restore", backup, "-i", KEY.file());
    // A new generation must wait for them, or it would give the revoked fresh Pubs.
    authority.ok("rotate");
    authority.start();
    assertRefused("director", file);
    assertRefused("research-lead", file);
    assertThat(ADMIN.ok("members", "list").text()).doesNotContain("director", "newcomer");
    assertThat(ADMIN.ok("ls").text()).contains("to a lost role");
    assertThat(ADMIN.fails(5, "audit", "verify", "--checkpoint", SAVED))
        .contains("The authority was put back");
    assertThatCheckpointsGoOn(file);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aGatewayThatHasLostItsSecretsIsSentThemAgain(boolean databaseToo) throws Exception {
    byte[] file = sealFor("medical-director");
    gateway.stop();
    Files.writeString(
        gateway.sealingKey(), Base64.getEncoder().encodeToString(Randomness.bytes(32)));
    if (databaseToo) {
      Files.delete(gateway.folder().resolve("data/gateway.mv.db"));
      Files.delete(gateway.folder().resolve("secrets/organisation.id"));
    } else {
      gateway.fails(3, "rotate", "--sealing-key");
      gateway.ok("rotate", "--sealing-key", "--lost");
    }
    gateway.start();
    authority.ok("rotate");
    assertThat(WholeFiles.decrypt(SITE.as("medical-director"), file)).isEqualTo(NOTES);
    assertThatCheckpointsGoOn(file);
  }

  @Test
  void aGatewayWithANewZoneKeyIsHeardOnceItsAuthorityHasThatKey() throws Exception {
    byte[] file = sealFor("head-of-surgery");
    gateway.stop();
    String key = gateway.ok("rotate", "--zone-key").text().strip();
    gateway.start();
    assertThat(ADMIN.run("roles", "add", "unheard").exit()).isEqualTo(6);

    authority.stop();
    trustGatewayKey(key);
    authority.start();
    authority.ok("rotate");
    assertThat(WholeFiles.decrypt(SITE.as("head-of-surgery"), file)).isEqualTo(NOTES);
    assertThatCheckpointsGoOn(file);
  }

  private static void trustGatewayKey(String key) throws IOException {
    Path settings = authority.folder().resolve("roleseal.conf");
    Files.writeString(
        settings,
        Files.readString(settings).replaceFirst("(?m)^peer-key =.*", "peer-key = " + key));
  }

  /** A detached file that this account, newly a nurse, has opened. */
  private static byte[] sealFor(String account) throws IOException {
    Roleseal reader = SITE.grant(account, "nurse");
    byte[] file = WholeFiles.encrypt(reader, Access.to("nurse"), NOTES);
    assertThat(WholeFiles.decrypt(reader, file)).isEqualTo(NOTES);
    return file;
  }

  private static Machine replaced(Machine lost, Path backup) {
    lost.stop();
    Machine restored = Machine.ofNewFolder("restored");
    restored.ok("restore", backup, "-i", KEY.file());
    restored.start();
    return restored;
  }

  private static void assertRefused(String account, byte[] file) {
    assertThatThrownBy(() -> WholeFiles.decrypt(SITE.as(account), file))
        .isInstanceOf(RolesealException.NotAllowed.class);
  }

  private static void assertThatCheckpointsGoOn(byte[] file) throws IOException {
    long accepted = signedAtGateway("--accept-restores", "--save", SAVED);
    assertThat(WholeFiles.decrypt(SITE.as("surgeon"), file)).isEqualTo(NOTES);
    assertThat(signedAtGateway()).isEqualTo(accepted + 1);
  }

  private static long signedAtGateway(Object... options) {
    Stream<Object> verify = Stream.of("audit", "verify", "--json", "--checkpoint", SAVED);
    return ADMIN
        .ok(Stream.concat(verify, Stream.of(options)).toArray())
        .json()
        .at("/gateway/number")
        .asLong();
  }
}

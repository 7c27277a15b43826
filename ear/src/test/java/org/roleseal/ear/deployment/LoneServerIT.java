package org.roleseal.ear.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.support.Randomness;
import org.roleseal.ear.fixture.BriefJvm;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Lifetime;
import org.roleseal.launcher.Server;

/** What needs a server to itself: a small heap, tokens that run out, the wrong sealing key. */
class LoneServerIT {
  private static Server server;
  private static Shell admin;

  @BeforeAll
  static void start() {
    server =
        Organisation.start(
                Organisation.HASTY
                    .serverOptions()
                    .withSetting("jvm-options", BriefJvm.optimising()))
            .getFirst();
    admin = signIn("admin");
    admin.ok("roles", "add", "archivist");
    admin.ok("members", "grant", "admin", "archivist");
  }

  @AfterAll
  static void stop() {
    server.stop();
  }

  @Test
  void twiceTheHeapGoesUpAndComesBack() throws Exception {
    sendAndFetch(512);
  }

  @Test
  @Tag("long")
  void soDoTwoGibibytes() throws Exception {
    sendAndFetch(2048);
  }

  /** The server and the command each have 256 MiB, and tokens last three seconds. */
  private static void sendAndFetch(int mebibytes) throws Exception {
    ByteBuffer block = ByteBuffer.wrap(WholeFiles.random(1 << 20));
    Process put =
        admin
            .process("put", "-", "--as", "big", "--to", "archivist")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (OutputStream in = put.getOutputStream()) {
      for (int number = 0; number < mebibytes; number++) {
        in.write(block.putInt(0, number).array());
      }
    }
    assertThat(put.waitFor()).isZero();

    Process get =
        admin
            .process("get", "big", "-o", "-")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (InputStream out = get.getInputStream()) {
      for (int number = 0; number < mebibytes; number++) {
        byte[] sent = block.putInt(0, number).array();
        assertThat(Arrays.mismatch(out.readNBytes(sent.length), sent))
            .as("MiB %d", number)
            .isEqualTo(-1);
      }
      assertThat(out.read()).isEqualTo(-1);
    }
    assertThat(get.waitFor()).isZero();
    assertThat(server.options().heapMib()).isEqualTo(256);
    admin.ok("rm", "big");
  }

  @Test
  void aSignInThatHasEndedSaysToLogInAgain() throws InterruptedException {
    Shell auditor = signIn("auditor");
    String id = auditor.ok("whoami", "--json").json().findValue("userId").asString();
    URI keycloak = Organisation.HASTY.issuer().resolve("/admin/realms/hasty");
    // Keycloak counts in whole seconds, and spares an offline token of the same one.
    Thread.sleep(1000);
    assertThat(
            Call.to(keycloak, "/users/" + id + "/logout")
                .token(Organisation.HASTY.directoryToken())
                .send("POST", HttpRequest.BodyPublishers.noBody())
                .status())
        .isEqualTo(204);

    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(() -> assertThat(auditor.fails(3, "ls")).contains("log in"));
  }

  @Test
  void logoutKeepsTheDeviceForTheNextSignIn() throws IOException {
    Shell newcomer = signIn("newcomer");
    String device = DeviceFile.of(newcomer).keys().deviceId();
    newcomer.ok("logout");
    newcomer.fails(3, "ls");
    newcomer.login(server.url(), "newcomer", Organisation.HASTY.password("newcomer")).ok("ls");
    assertThat(DeviceFile.of(newcomer).keys().deviceId()).isEqualTo(device);
  }

  @Test
  void theWrongSealingKeyStopsTheStartAndChangesNothing(@TempDir Path folder) throws IOException {
    admin.ok("put", Files.writeString(folder.resolve("kept"), "kept"), "--to", "archivist");
    Path otherKey =
        Files.writeString(
            folder.resolve("other.key"), Base64.getEncoder().encodeToString(Randomness.bytes(32)));
    server.stop();
    try {
      assertThatThrownBy(
              () ->
                  Organisation.start(
                      server
                          .options()
                          .withSetting("jvm-options", BriefJvm.options())
                          .withSetting("sealing-key-file", otherKey.toString())))
          .hasMessageContaining("does not open this database");
    } finally {
      server.start(Lifetime.ATTACHED);
      server.awaitReady();
    }
    assertThat(admin.ok("get", "kept", "-o", "-").text()).isEqualTo("kept");
  }

  private static Shell signIn(String account) {
    return new Shell(Stage.newFolder("home"), account)
        .login(server.url(), account, Organisation.HASTY.password(account));
  }
}

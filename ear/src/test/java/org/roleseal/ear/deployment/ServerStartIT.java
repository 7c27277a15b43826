package org.roleseal.ear.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.fixture.Organisation.HOSPITAL;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roleseal.api.Side;
import org.roleseal.crypto.support.Randomness;
import org.roleseal.ear.fixture.Operator;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.Postgres;
import org.roleseal.ear.fixture.PrivateCa;
import org.roleseal.ear.fixture.Programs;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.Server;

/** One server that {@code server init} has set up, which listens with TLS itself. */
@OwnStorage
class ServerStartIT {
  private final Operator operator = new Operator();
  private final PrivateCa ca = new PrivateCa();
  private final PrivateCa.Issued issued = ca.forLoopback();
  private final URI url = URI.create("https://127.0.0.1:" + operator.port() + "/files");
  private final Path key = operator.folder().resolve("secrets/sealing.key");

  ServerStartIT() throws IOException {}

  @BeforeEach
  void init() throws IOException {
    Path secret = Stage.newFolder("secret").resolve("saved by notepad");
    Files.writeString(secret, "\ufeff" + HOSPITAL.realm().directorySecret().reveal() + "\r\n");
    operator.init(
        "hospital",
        url,
        HOSPITAL.issuer(),
        Map.of(
            "context-root",
            "/files",
            "tls-certificate-file",
            issued.certificate(),
            "tls-key-file",
            issued.key(),
            "directory-secret-file",
            secret));
  }

  @AfterEach
  void stop() {
    operator.close();
  }

  @Test
  @Tag("long")
  void itServesUntilItIsSignalledAndThenStartsOnlyWithItsKeyAndItsData() throws Exception {
    Process command = operator.start();
    operator.awaitReady();
    var admin = new Shell(Stage.newFolder("home"), "admin");
    admin.login("admin", HOSPITAL.password("admin"), "login", url, "--ca-file", ca.file());
    admin.ok("roles", "add", "nurse");
    admin.ok("members", "grant", "nurse", "nurse");
    ProcessHandle wildfly = command.children().findFirst().orElseThrow();
    assertThat(listeningAddresses(wildfly)).containsExactlyInAnyOrderElementsOf(ownAddresses());
    assertThat(operator.server("start").err()).contains("already running");

    command.toHandle().destroy();
    assertThat(command.waitFor(Duration.ofMinutes(1))).isTrue();
    assertThat(wildfly.isAlive()).isFalse();
    assertThat(operator.log()).contains("WFLYSRV0025", "WFLYSRV0050").doesNotContain("ERROR");

    String right = Files.readString(key);
    Files.delete(key);
    assertRefused(2, "sealing key", "put it back");
    assertThat(key).doesNotExist();

    Files.writeString(key, right);

    Map<String, String> mistaken = Postgres.newDatabase(Side.AUTHORITY);
    for (var setting : mistaken.entrySet()) {
      operator.set(setting.getKey(), setting.getValue());
    }
    assertRefused(1, "The authority's database is empty");
    try (Connection database =
            new Storage(Configuration.read(operator.folder(), Map.of()).options())
                .connect(Side.AUTHORITY);
        ResultSet tables = database.getMetaData().getTables(null, "public", "%", null)) {
      assertThat(tables.next()).isFalse();
    }
  }

  @Test
  @Tag("long")
  void anotherKeyAndAnotherOrganisationsDatabaseAreRefused() throws IOException {
    assertThat(operator.server("start", "--detach").exit()).isZero();
    assertThat(operator.server("stop").err()).contains("is stopped");
    String right = Files.readString(key);
    Files.writeString(key, Base64.getEncoder().encodeToString(Randomness.bytes(32)));
    assertRefused(1, "does not open this database");
    Files.writeString(key, right);
    Files.writeString(key.resolveSibling("organisation.id"), "another\n");
    assertRefused(1, "another organisation");
  }

  @ParameterizedTest
  @CsvSource({
    "rsa -traditional, rsa:2048",
    "pkey, rsa:2048",
    "ec, ec -pkeyopt ec_paramgen_curve:P-384",
    "pkey, ed25519"
  })
  void keysOfTheUsualKindsAreTaken(String form, String kind) throws IOException {
    ca.openssl("req -x509 -nodes -subj /CN=own -keyout new.key -out own.pem -newkey " + kind);
    ca.openssl(form + " -in new.key -out own.key");
    operator.set("tls-certificate-file", ca.file().resolveSibling("own.pem"));
    assertRefused(2, "tls-key-file (line", "not the key of");
    operator.set("tls-key-file", ca.file().resolveSibling("own.key"));
    operator.set("listen", "0.0.0.0");
    assertThat(operator.server("start", "--dry-run").err()).contains("in order");
  }

  @Test
  void aKeyUnderAPassphraseIsRefused() throws IOException {
    ca.openssl(
        "pkey -aes256 -passout pass:example -out locked.key -in " + issued.key().getFileName());
    operator.set("tls-key-file", ca.file().resolveSibling("locked.key"));
    assertRefused(2, "tls-key-file (line", "no passphrase");
  }

  private void assertRefused(int exit, String... words) {
    Shell.Result result = operator.server("start");
    assertThat(result.err()).contains(words).hasLineCount(1);
    assertThat(result.exit()).isEqualTo(exit);
    assertThat(Server.isRunningIn(operator.folder())).isFalse();
  }

  /** Its port, and those that it notes for the operator's commands on its embedded databases. */
  private List<String> ownAddresses() throws IOException {
    List<String> own = new ArrayList<>(List.of("127.0.0.1:" + operator.port()));
    try (var notes = Files.newDirectoryStream(operator.folder().resolve("data"), "*.port")) {
      for (Path note : notes) {
        own.add(Files.readString(note).replaceFirst(".*//(127.0.0.1:\\d+)/.*", "$1"));
      }
    }
    return own;
  }

  private static List<String> listeningAddresses(ProcessHandle process) throws IOException {
    var lsof =
        new ProcessBuilder(
            "lsof", "-wanP", "-Fn", "-iTCP", "-sTCP:LISTEN", "-p", "" + process.pid());
    return Programs.succeed(lsof)
        .lines()
        .filter(line -> line.startsWith("n"))
        .map(line -> line.substring(1))
        .toList();
  }
}

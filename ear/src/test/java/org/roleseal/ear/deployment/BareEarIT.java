package org.roleseal.ear.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.roleseal.ear.fixture.Organisation.CLINIC;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.support.Randomness;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.Postgres;
import org.roleseal.ear.fixture.Programs;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.StalledCallers;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Password;

/** The EAR in a stock WildFly, put there by the shipped script. */
@SecondLane
@OwnStorage
class BareEarIT {
  private static final String UNUSED_EXCLUSION = "WFLYSRV0274";

  private final Path wildfly = Stage.INSTALLATION.wildfly();
  private final Path folder = Stage.newFolder("bare");
  private final int port = Loopback.freePort();
  private final int managementPort = Loopback.freePort();
  private final URI url = Loopback.address(port).resolve("/roleseal");
  private final Map<String, String> environment = new HashMap<>();

  // WildFly's own script cannot take a space in this path.
  @TempDir Path base;
  private Process server;

  @AfterEach
  void stop() {
    if (server != null) {
      server.descendants().forEach(ProcessHandle::destroy);
      server.onExit().join();
    }
  }

  @Test
  void itRunsOnPostgresql() throws IOException {
    String script = script();
    for (Side side : Side.values()) {
      Map<String, String> database = Postgres.newDatabase(side);
      String user = database.get(side.word() + "-database-user");
      String password = Password.random().reveal();
      Postgres.execute("alter user " + user + " password '" + password + "'");
      environment.put(side.name() + "_DATABASE_PASSWORD", password);
      String example = "jdbc:postgresql://db.example.org/" + side.word() + "?sslmode=verify-full";
      script = change(script, example, database.get(side.word() + "-database-url"));
      script = change(script, "user-name=\"" + side.word(), "user-name=\"" + user);
    }
    deployAndUse(script);
    assertThat(folder.resolve("data/authority.mv.db")).doesNotExist();
  }

  @Test
  @Tag("long")
  void itRunsOnEmbeddedDatabases() throws IOException {
    deployAndUse(change(script(), "set database=postgresql", "set database=h2"));
    assertThat(folder.resolve("data/authority.mv.db")).exists();
  }

  private void deployAndUse(String script) throws IOException {
    startStockWildFly();
    Path file = Files.writeString(folder.resolve("wildfly.cli"), script);
    Programs.succeed(
        new ProcessBuilder(
                "sh",
                wildfly.resolve("bin/jboss-cli.sh").toString(),
                "--connect",
                "--timeout=120000",
                "--controller=127.0.0.1:" + managementPort,
                "--file=" + file)
            .directory(packageFolder().toFile()));

    Shell admin = login("admin");
    admin.ok("roles", "add", "surgeon");
    admin.ok("members", "grant", "surgeon", "surgeon");
    Bytes scan = Bytes.of(Randomness.bytes(20 << 20));
    admin.ok("put", Files.write(folder.resolve("scan"), scan.toArray()), "--to", "surgeon");
    Shell surgeon = login("surgeon");
    try (StalledCallers stalled = new StalledCallers(url)) {
      stallUploads(stalled);
      assertThat(surgeon.ok("get", "scan", "-o", "-").out()).isEqualTo(scan);
      surgeon.ok("put", Files.write(folder.resolve("copy"), scan.toArray()), "--to", "surgeon");
      admin.ok("members", "revoke", "surgeon", "surgeon");
    }
    surgeon.fails(4, "get", "scan", "-o", "-");
    assertThat(Call.to(url, "/api/v1/gateway/files").get().status()).isEqualTo(401);
    assertThat(Call.to(Loopback.address(port), "/").get().body()).contains("Welcome to WildFly");
    assertThat(folder.resolve("server.log")).content().doesNotContain("ERROR", UNUSED_EXCLUSION);
    // Last, as a stock WildFly logs a refusal by a bean's annotation as an error.
    surgeon.fails(3, "roles", "add", "chief");
  }

  /** More than a stock WildFly has workers. */
  private void stallUploads(StalledCallers stalled) throws IOException {
    Upload upload =
        CLINIC.call(url, "admin", "/gateway/uploads").post(new UploadRequest("x")).as(Upload.class);
    String token = CLINIC.token("admin", Side.GATEWAY);
    String parts = "PUT /gateway/uploads/" + upload.id() + "/parts/";
    for (int i = 0; i < 200; i++) {
      stalled.send(parts + i, token, "application/octet-stream", 1 << 20);
    }
  }

  private Shell login(String account) {
    return new Shell(folder.resolve("home"), account).login(url, account, CLINIC.password(account));
  }

  private String script() throws IOException {
    Files.createDirectory(folder.resolve("data"));
    Path secrets = Files.createDirectory(folder.resolve("secrets"));
    Files.write(secrets.resolve("sealing.key"), Base64.getEncoder().encode(Randomness.bytes(32)));
    Files.writeString(
        secrets.resolve("directory.secret"), CLINIC.realm().directorySecret().reveal());
    String script = Files.readString(Stage.CHECKOUT.resolve("hosting/deploy/wildfly.cli"));
    script = change(script, "https://apps.example.org/roleseal", url.toString());
    script = change(script, "https://id.example.org/realms/hospital", CLINIC.issuer().toString());
    return change(script, "/var/lib/roleseal", folder.toString());
  }

  private Path packageFolder() throws IOException {
    Files.createSymbolicLink(base.resolve("server"), wildfly.getParent());
    return base;
  }

  private void startStockWildFly() throws IOException {
    Path configuration = Files.createDirectory(base.resolve("configuration"));
    try (Stream<Path> stock = Files.list(wildfly.resolve("standalone/configuration"))) {
      for (Path file : stock.filter(Files::isRegularFile).toList()) {
        Files.copy(file, configuration.resolve(file.getFileName()));
      }
    }
    Files.createDirectory(base.resolve("deployments"));
    var builder =
        new ProcessBuilder(
            "sh",
            wildfly.resolve("bin/standalone.sh").toString(),
            "-Djboss.server.base.dir=" + base,
            "-Djboss.http.port=" + port,
            "-Djboss.https.port=" + Loopback.freePort(),
            "-Djboss.management.http.port=" + managementPort);
    builder.environment().putAll(environment);

    Path log = folder.resolve("server.log");
    server = Programs.brief(builder).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> !server.isAlive() || Files.readString(log).contains("WFLYSRV0025"));
  }

  private static String change(String script, String shipped, String wanted) {
    assertThat(script).contains(shipped);
    return script.replace(shipped, wanted);
  }
}

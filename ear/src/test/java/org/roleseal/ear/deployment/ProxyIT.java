package org.roleseal.ear.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.CompanyProxy;
import org.roleseal.ear.fixture.KeycloakOperator;
import org.roleseal.ear.fixture.Operator;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.PgBouncer;
import org.roleseal.ear.fixture.S3;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Password;
import org.roleseal.launcher.Realm;

/** A company where nothing is reached but through its proxy, and PostgreSQL through PgBouncer. */
@SecondLane
@OwnStorage
class ProxyIT {
  private static final Password SECRET = Password.random();

  private final Path folder = Stage.newFolder("proxied");
  private final CompanyProxy proxy = new CompanyProxy();

  ProxyIT() throws Exception {}

  @AfterEach
  void close() throws IOException {
    proxy.close();
  }

  @Test
  void theCommandAndTheServerGoThroughItAndNameItWhenItHangs() throws Exception {
    try (var keycloak = new KeycloakOperator();
        var pooler = new PgBouncer(Side.GATEWAY, "session");
        var server = new Operator()) {
      String url = start(server, keycloak, pooler);
      Bytes content = Bytes.of(WholeFiles.random(100_000));
      Path file = Files.write(folder.resolve("note"), content.toArray());

      run(0, "login", url, "--client-id", "robot", "--ca-file", proxy.caFile());
      run(0, "roles", "add", "nurse");
      run(0, "members", "grant", "service-account-robot", "nurse");
      run(0, "put", file, "--to", "nurse");
      run(0, "get", "note", "-o", folder.resolve("copy"));

      assertThat(folder.resolve("copy")).hasBinaryContent(content.toArray());
      assertThat(proxy.heard())
          .contains("/api/v1/gateway/", "/openid-connect/certs", "/admin/realms/", ".payload")
          .doesNotContainIgnoringCase("proxy-authorization");

      proxy.stall(true);
      Process waiting =
          launch(proxy.variables(CompanyProxy.LOGIN), "members", "grant", "x", "nurse");
      String probe = "GET /admin/realms/" + keycloak.realm() + " ";
      // A second probe follows only one that has timed out.
      await().atMost(Duration.ofMinutes(1)).until(() -> proxy.heard().split(probe, -1).length > 2);
      waiting.destroy();
      assertThat(run(6, "members", "grant", "nobody", "nurse"))
          .contains("Keycloak", "the proxy " + proxy.address());
      assertThat(proxy.heard()).doesNotContainPattern("/admin/realms/\\S*nobody");

      proxy.stall(false);
      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(() -> run(0, "members", "grant", "service-account-robot", "nurse"));
      assertThat(server.log() + server.messages()).doesNotContain("ss+word");
    }
  }

  @Test
  void aFailureOfTheProxyIsToldFromOneOfTheServer() throws IOException {
    String named = "the proxy " + proxy.address() + " of https_proxy";
    assertThat(run(proxy.variables("ann:hunter2"), 6, "login", "https://files.company.test"))
        .contains(named, "user and password")
        .doesNotContain("hunter2");
    assertThat(proxy.logins()).as("a wrong password is tried once").hasSize(1);

    assertThat(run(6, "login", "https://exempt.company.test")).contains("its name is unknown");
    assertThat(proxy.logins()).hasSize(1);

    assertThat(run(6, "login", "https://barred.company.test")).contains(named, "HTTP 403");
    proxy.close();
    assertThat(run(6, "login", "https://files.company.test")).contains(named, "does not answer");
  }

  private String start(Operator server, KeycloakOperator keycloak, PgBouncer pooler)
      throws IOException {
    String front = proxy.lead("id", keycloak.port());
    var realm =
        new Realm(
            keycloak.realm(),
            Realm.ANY_LOOPBACK_PORT,
            SECRET,
            List.of(),
            List.of(new Realm.Program("robot", SECRET, Set.of(Realm.ADMINISTRATOR))),
            Duration.ofHours(1),
            Duration.ofHours(1),
            /* renaming= */ false);
    keycloak.importRealm(
        Files.writeString(folder.resolve("realm.json"), realm.toJson()), URI.create(front));

    Map<String, Object> settings = new HashMap<>(S3.shared().newBucket());
    settings.putAll(pooler.settings());
    settings.put("s3-endpoint", proxy.lead("s3", S3.shared().valve.url().getPort()));
    settings.put("ca-file", proxy.caFile());
    settings.put(
        "directory-secret-file", Files.writeString(folder.resolve("secret"), SECRET.reveal()));
    String url = proxy.lead("files", server.port());
    server.init(
        "hospital", URI.create(url), URI.create(front + "/realms/" + keycloak.realm()), settings);
    server.start(proxy.variables(CompanyProxy.LOGIN));
    server.awaitReady();
    return url;
  }

  private String run(int exit, Object... command) throws IOException {
    return run(proxy.variables(CompanyProxy.LOGIN), exit, command);
  }

  /** Returns all that it printed. */
  private String run(Map<String, String> variables, int exit, Object... command)
      throws IOException {
    Process process = launch(variables, command);
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(said).isEqualTo(exit);
    return said;
  }

  /** As a process, since the variables are a process's. */
  private Process launch(Map<String, String> variables, Object... command) throws IOException {
    ProcessBuilder builder =
        new Shell(folder.resolve("home"), "default")
            .with("ROLESEAL_CLIENT_SECRET", SECRET.reveal())
            .process(command);
    builder.environment().putAll(variables);
    Process process = builder.redirectErrorStream(true).start();
    process.getOutputStream().close();
    return process;
  }
}

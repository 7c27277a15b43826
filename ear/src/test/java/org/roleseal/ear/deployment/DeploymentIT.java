package org.roleseal.ear.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Response;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.support.Randomness;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.Deployment;
import org.roleseal.ear.fixture.Distribution;
import org.roleseal.ear.fixture.Nginx;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Configuration;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The main job between two companies that are deployed as docs/deploying.md says. Other tests that
 * need such a deployment are nested here, so that it is set up once.
 */
@SecondLane
@OwnStorage
class DeploymentIT {
  private static final String[] TO_BOTH = {"--to=surgeon", "--to=institute/researcher"};
  private static Deployment both;

  private final Path folder = Stage.newFolder("work");

  @BeforeAll
  static void deployAndAgree() throws IOException {
    both = new Deployment();
    both.start();
    // The private zone's heartbeat finds the public one a few seconds after both are up.
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> get(both.publicFront, "/api/v1/sign-in").statusCode() == 200);
    Shell hospital = both.hospital("admin");
    Shell institute = both.institute("admin");
    chain(hospital, "director", "surgeon", "nurse");
    chain(institute, "dean", "researcher");
    Path invitation = Stage.newFolder("mail").resolve("invitation.txt");
    hospital.ok("partners", "invite", both.instituteFront.url(), "--expose-all", "-o", invitation);
    String fingerprint =
        hospital.ok("partners", "list", "--json").json().path(0).path("fingerprint").asString();
    institute.ok("partners", "accept", invitation, "--fingerprint", fingerprint, "--expose-all");
  }

  @AfterAll
  static void stop() {
    both.close();
  }

  @Test
  void aFileOpensForItsRolesInBothCompaniesUntilTheyAreRevoked() throws IOException {
    Bytes trial = Bytes.of(Randomness.bytes(20 << 20));
    String name = "trial é/100% & more.bin";
    both.hospital("nurse").ok("put", write(trial), "--as", name, TO_BOTH[0], TO_BOTH[1]);

    for (Shell reader :
        List.of(
            both.hospital("surgeon"),
            both.hospital("director"),
            both.institute("researcher"),
            both.institute("dean"))) {
      assertThat(reader.ok("get", name, "-o", "-").out()).isEqualTo(trial);
    }
    assertThat(both.institute("dean").ok("get", name, "-o", "-", "--range", "70000-70009").out())
        .isEqualTo(Bytes.of(Arrays.copyOfRange(trial.toArray(), 70_000, 70_010)));
    both.hospital("nurse").fails(3, "get", name, "-o", "-");
    both.hospital("admin").fails(3, "get", name, "-o", "-");
    both.institute("admin").fails(3, "get", name, "-o", "-");

    both.hospital("admin").ok("members", "revoke", "surgeon", "surgeon");
    both.institute("admin").ok("members", "revoke", "researcher", "researcher");
    both.hospital("surgeon").fails(4, "get", name, "-o", "-");
    both.institute("researcher").fails(4, "get", name, "-o", "-");
    assertThat(both.hospital("director").ok("get", name, "-o", "-").out()).isEqualTo(trial);
    assertThat(both.institute("dean").ok("get", name, "-o", "-").out()).isEqualTo(trial);
    both.hospital("admin").ok("audit", "verify");

    assertThat(both.publicZone.folder().resolve("data")).isDirectoryNotContaining("glob:**.mv.db");
    assertThat(both.privateZone.folder().resolve("data")).isDirectoryNotContaining("glob:**.mv.db");
    Path bucket =
        new Storage(Configuration.read(both.publicZone.folder(), Map.of()).options()).storeFolder();
    assertThat(bucket)
        .isDirectoryRecursivelyContaining(file -> file.toFile().length() > trial.length());
    assertThat(both.publicFront.accessLog())
        .content()
        .contains("/files/api/v1/federation/")
        .doesNotContain("trial");
  }

  @Test
  void thePartnersFileOpensAcrossTheZones() throws IOException {
    Bytes paper = Bytes.of(Randomness.bytes(100_000));
    both.institute("dean")
        .ok("put", write(paper), "--as=paper", "--to=dean", "--to=hospital/director");
    assertThat(both.hospital("director").ok("get", "paper", "-o", "-").out()).isEqualTo(paper);
    both.hospital("nurse").fails(4, "get", "paper", "-o", "-");
  }

  @Test
  void theAgePluginUsesTheCaOfItsProfile() throws IOException {
    Path sealed = folder.resolve("note.age");
    both.hospital("nurse")
        .ok(
            "encrypt",
            write(Bytes.of("note".getBytes(UTF_8))),
            "-o",
            sealed,
            TO_BOTH[0],
            TO_BOTH[1]);
    assertThat(
            Distribution.shared().ok(both.institute("dean"), "age -d -j roleseal \"$1\"", sealed))
        .isEqualTo("note");
  }

  @Test
  void theConsoleReachesKeycloakAndBothZones() throws Exception {
    try (Browser browser = Browser.launch(both.hospitalCa);
        Tab tab = browser.open(both.hospitalIssuer(), both.privateFront.url())) {
      tab.allow(both.publicFront.url()).signIn("admin", Staff.PASSWORD);
      tab.go("partners").sees("institute");
      Response fromGateway =
          tab.page()
              .waitForResponse(
                  answer ->
                      answer.url().startsWith(both.publicFront.url() + "/api/v1/gateway/")
                          && answer.request().method().equals("GET"),
                  () -> tab.go("audit"));
      assertThat(fromGateway.status()).isEqualTo(200);
    }
  }

  @Test
  void linksKeepTheSubPath() throws Exception {
    String token = token(both.hospital("admin"));
    JsonNode description =
        JsonMapper.shared()
            .readTree(
                get(both.privateFront, "/api/v1/openapi.json", "Authorization", "Bearer " + token)
                    .body());
    assertThat(description.at("/servers/0/url").asString())
        .isEqualTo(both.privateFront.url().toString());
    assertThat(
            description.path("paths").path("/api/v1/gateway/files").at("/servers/0/url").asString())
        .isEqualTo(both.publicFront.url().toString());
    assertThat(both.hospitalRealm.client("roleseal-console").path("rootUrl").asString())
        .isEqualTo(both.privateFront.url().toString());
    assertThat(both.instituteRealm.client("roleseal-console").path("rootUrl").asString())
        .isEqualTo(both.instituteFront.url().toString());
  }

  @Nested
  class InARealmThatExisted extends ExistingRealm {
    InARealmThatExisted() {
      super(DeploymentIT.both);
    }
  }

  @Nested
  class Calling extends CallsToPartners {
    Calling() {
      super(DeploymentIT.both);
    }
  }

  /** Each role is held by the account of its name. */
  private static void chain(Shell admin, String... roles) {
    for (int i = 0; i < roles.length; i++) {
      if (i == 0) {
        admin.ok("roles", "add", roles[i]);
      } else {
        admin.ok("roles", "add", roles[i], "--senior", roles[i - 1]);
      }
      admin.ok("members", "grant", roles[i], roles[i]);
    }
  }

  private Path write(Bytes content) throws IOException {
    return Files.write(Files.createTempFile(folder, "plain", null), content.toArray());
  }

  /** The authority's token that this person's profile holds. */
  private static String token(Shell person) throws IOException {
    person.ok("roles", "list");
    return person.token(Side.AUTHORITY);
  }

  private static HttpResponse<String> get(Nginx front, String path, String... headers)
      throws IOException, InterruptedException {
    var request = HttpRequest.newBuilder(URI.create(front.url() + path));
    try (var http = HttpClient.newBuilder().sslContext(both.hospitalCa.trusting()).build()) {
      return http.send(
          (headers.length == 0 ? request : request.headers(headers)).build(),
          HttpResponse.BodyHandlers.ofString());
    }
  }
}

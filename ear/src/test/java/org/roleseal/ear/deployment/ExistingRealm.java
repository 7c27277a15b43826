package org.roleseal.ear.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Deployment;
import org.roleseal.ear.fixture.Jwt;
import org.roleseal.ear.fixture.Kcadm;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Realm;
import tools.jackson.databind.JsonNode;

/** Roleseal in the realm that the institute had before, with that realm's own choices. */
abstract class ExistingRealm {
  private final Deployment both;
  private final Path folder = Stage.newFolder("work");

  ExistingRealm(Deployment both) {
    this.both = both;
  }

  @Test
  void aRealmThatExistedHasTheRolesOfANewOne() {
    assertThat(both.instituteRealm.rolesInTokens())
        .contains(Realm.ADMINISTRATOR)
        .containsExactlyInAnyOrderElementsOf(both.hospitalRealm.rolesInTokens());
  }

  @Test
  void aRealmsOwnAlgorithmAndLightweightTokensAreTaken() throws IOException {
    Shell admin = both.institute("admin");
    assertThat(admin.ok("roles", "list").text()).contains("dean");
    var token = new Jwt(admin.token(Side.AUTHORITY));
    assertThat(token.algorithm()).isEqualTo("ES256");
    // Keycloak gives a token's kind at the start of its id.
    assertThat(token.claim("jti")).matches("..lt..:.*");
  }

  @Test
  void whyATokenIsRefusedIsLoggedOnceAndWithoutIt() throws IOException {
    String foreign = both.hospital("admin").token(Side.AUTHORITY);
    String own = both.institute("admin").token(Side.AUTHORITY);
    String forged = own.replaceFirst("[^.]*$", "A".repeat(86));
    String misplaced = both.institute("admin").token(Side.GATEWAY);
    URI server = Loopback.address(both.instituteServer.port());
    for (String token : List.of(foreign, forged, misplaced, foreign, forged, misplaced)) {
      assertThat(Call.to(server, "/api/v1/authority/me").token(token).get().status())
          .isEqualTo(401);
    }

    assertThat(both.instituteServer.folder().resolve("server.log"))
        .content()
        .containsOnlyOnce("Its issuer differs")
        .containsOnlyOnce("It is not signed by a key")
        .containsOnlyOnce("The token is not for this route")
        .doesNotContain(foreign.split("\\.", 3)[1], own.split("\\.", 3)[1]);
  }

  @Test
  void theCommandsSignInOutlastsTheSessionsOfARealmThatExisted() throws Exception {
    Jwt token = Jwt.refreshTokenOf(both.institute("admin"));
    Map<String, String> form =
        Map.of(
            "grant_type", "refresh_token",
            "client_id", "roleseal-cli",
            "refresh_token", token.text());
    both.changeInstituteRealm("", Map.of("ssoSessionIdleTimeout", 1));
    try {
      Thread.sleep(2000);
      Call renewal = Call.to(URI.create(token.claim("iss")), "/protocol/openid-connect/token");
      assertThat(renewal.postForm(form).status()).isEqualTo(200);
    } finally {
      both.changeInstituteRealm("", Map.of("ssoSessionIdleTimeout", 1800));
    }
    JsonNode attributes = both.instituteRealm.client("roleseal-cli").path("attributes");
    for (String limit : List.of("idle.timeout", "max.lifespan")) {
      assertThat(attributes.path("client.offline.session." + limit).asString())
          .isEqualTo("" + Duration.ofDays(7).toSeconds());
    }
  }

  @Test
  void theManualsServiceAccountSignsInAndReads() throws IOException {
    var kcadm = new Kcadm();
    String[] parts =
        Files.readString(Stage.CHECKOUT.resolve("docs/deploying/keycloak.md"))
            .replaceFirst("(?s).*?## A service account", "")
            .split("```\n", 5);
    kcadm.run(parts[1].replace("hospital", both.instituteRealm.realm()));
    Map<String, Object> ours =
        Map.of(
            "nurse", "researcher",
            "https://files.example.org/roleseal", both.instituteFront.url(),
            "scanner.secret", kcadm.folder().resolve("scanner.secret"));
    List<List<Object>> commands =
        parts[3]
            .lines()
            .map(
                line ->
                    Stream.of(line.split(" "))
                        .skip(1)
                        .map(word -> ours.getOrDefault(word, word))
                        .toList())
            .toList();
    var scanner = new Shell(folder, "scanner");

    both.institute("admin").ok(commands.getFirst().toArray());
    scanner.ok(
        Stream.concat(commands.getLast().stream(), Stream.of("--ca-file", both.bothCas)).toArray());

    Bytes scan = Bytes.utf8("a scan");
    Path file = Files.write(folder.resolve("scan"), scan.toArray());
    both.institute("admin").ok("put", file, "--as", "for the scanner", "--to=researcher");
    assertThat(scanner.ok("get", "for the scanner", "-o", "-").out()).isEqualTo(scan);
  }
}

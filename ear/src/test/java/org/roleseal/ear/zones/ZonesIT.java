package org.roleseal.ear.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.roleseal.ear.fixture.Organisation.HOSPITAL;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Server;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An organisation works in two zones, and each holds only its own. */
class ZonesIT {
  private static final String FOLDER = "Pancreas-Cohort";
  private static final String FILE = "Unblinding-List.txt";

  private final SplitSite site = SplitSite.shared();

  @TempDir Path folder;

  @Test
  void theMainJobCrossesTheSeamInEveryDirection() throws IOException {
    Shell admin = site.as("admin");
    SplitSite.put(site.as("surgeon"), "trial", "surgeon", "institute/dean");
    SplitSite.put(site.atPartner("dean"), "reply", "dean", "hospital/nurse");
    SplitSite.opens(site.atPartner("dean"), "trial");
    SplitSite.opens(site.as("nurse"), "reply");
    site.as("nurse").fails(4, "get", "trial", "-o", "-");

    admin.ok("roles", "add", "director");
    admin.ok("roles", "link", "director", "surgeon");
    admin.ok("members", "grant", "director", "director");
    SplitSite.opens(site.as("director"), "trial");
    Path copy = folder.resolve("copy.age");
    site.as("director").ok("get", "trial", "--sealed", "-o", copy);
    admin.ok("members", "revoke", "director", "director");

    site.as("director").fails(3, "decrypt", copy);
    admin.ok("audit", "verify");
  }

  @Test
  void anAccountWithNoDeviceIngestsToAPartnerOnceItIsASender() {
    Shell admin = site.as("admin");
    byte[] twoParts = Bytes.random(17 << 20).toArray();
    Supplier<Call.Answer> ingest =
        () ->
            Call.to(
                    site.privateZone.url(),
                    "/api/v1/authority/ingest?name=scan&to=nurse&to=institute/dean")
                .token(HOSPITAL.programToken(Side.AUTHORITY))
                .header("Content-Type", "application/octet-stream")
                .send("POST", HttpRequest.BodyPublishers.ofByteArray(twoParts));
    admin.ok("partners", "senders", "institute", "nurse");
    try {
      assertThat(ingest.get().status()).isEqualTo(403);
      admin.ok("members", "grant", "service-account-scanner", "nurse");
      assertThat(ingest.get().body()).contains("\"owner\":\"service-account-scanner\"");
    } finally {
      admin.ok("partners", "senders", "institute", "--all");
    }

    assertThat(site.atPartner("dean").ok("get", "scan", "-o", "-").out())
        .isEqualTo(Bytes.of(twoParts));
    JsonNode write = admin.ok("audit", "list", "--file", "scan", "--json").json();
    assertThat(write.toString()).contains("service-account-scanner").doesNotContain("(system)");
  }

  @Test
  void neitherZoneHasARouteOfTheOther() {
    JsonNode paths =
        HOSPITAL.call(site.publicZone.url(), "admin", "/openapi.json").get().json().path("paths");
    Map<String, Integer> asked = new HashMap<>();
    for (Map.Entry<String, JsonNode> route : paths.properties()) {
      String path =
          route.getKey().substring(ServerAddress.API_ROOT.length()).replaceAll("\\{\\w+}", "1");
      String family = path.split("/", -1)[1];
      if (Set.of("authority", "gateway", "federation").contains(family)) {
        Server other = family.equals("authority") ? site.publicZone : site.privateZone;
        for (String method : route.getValue().propertyNames()) {
          Call.Answer answer =
              HOSPITAL
                  .call(other.url(), "admin", path)
                  .send(method.toUpperCase(Locale.ROOT), HttpRequest.BodyPublishers.noBody());
          assertThat(answer.body())
              .as(method + " " + path)
              .contains("\"status\":404", "other zone");
          asked.merge(family, 1, Integer::sum);
        }
      }
    }
    assertThat(asked).containsOnlyKeys("authority", "gateway", "federation");
    assertThat(site.publicZone.options().folder().resolve("data").toFile().list())
        .noneMatch(name -> name.startsWith("authority"));
  }

  @Test
  void whatThePublicZoneIsShownIsOfNoUseInThePrivateOne() {
    String shown = HOSPITAL.token("admin", Side.GATEWAY);
    assertThat(Call.to(site.privateZone.url(), "/api/v1/authority/me").token(shown).get().status())
        .isEqualTo(401);
    assertThat(new Shell(folder, "lost").fails(2, "login", site.toPublic.url()))
        .contains("address of its private zone");
    site.as("nurse").ok("ls");
    assertThat(
            Pattern.compile("Bearer [\\w-]+\\.([\\w-]+)")
                .matcher(site.toPublic.heard())
                .results()
                .map(token -> new String(Base64.getUrlDecoder().decode(token.group(1)), UTF_8))
                .map(claims -> JsonMapper.shared().readTree(claims).path("aud").toString()))
        .containsOnly("\"roleseal-gateway\"");
  }

  @Test
  void aBrowserOnThePrivateZonesOriginMayCallTheGateway() {
    String origin = site.toPrivate.url().toString();
    Call.Answer preflight =
        Call.to(site.publicZone.url(), "/api/v1/gateway/files")
            .header("Origin", origin)
            .send("OPTIONS", HttpRequest.BodyPublishers.noBody());
    Call.Answer refusal =
        Call.to(site.publicZone.url(), "/api/v1/gateway/files").header("Origin", origin).get();

    assertThat(preflight.status()).isEqualTo(204);
    assertThat(preflight.headers().firstValue("Access-Control-Allow-Headers").orElseThrow())
        .contains("Authorization", "Roleseal-Query");
    assertThat(refusal.status()).isEqualTo(401);
    assertThat(refusal.headers().firstValue("Access-Control-Allow-Origin")).hasValue("*");
  }

  @Test
  void withinItsLeaseTheGatewayNeedsNoAuthorityAndItHoldsNoneOfItsSecrets() throws Exception {
    Shell nurse = site.as("nurse");
    SplitSite.put(nurse, "before", "nurse", "institute/dean");
    SplitSite.opens(nurse, "before");
    SplitSite.opens(site.atPartner("dean"), "before");
    workInASpace();
    site.privateZone.stop();
    try {
      SplitSite.put(nurse, "meanwhile", "nurse");
      SplitSite.opens(nurse, "meanwhile");
      site.atPartner("dean").fails(6, "get", "before", "-o", "-");
      new SecretSearch(site, SplitSite.CONTENT).findsNoneInThePublicZone();
      new SecretSearch(site, SplitSite.CONTENT).findsOnNoServer(FOLDER, FILE);
      await()
          .atMost(SplitSite.LEASE.plusSeconds(5))
          .until(
              () -> site.metrics(site.publicZone).contains("roleseal_lease_remaining_seconds 0.0"));
      await()
          .untilAsserted(
              () -> assertThat(nurse.fails(6, "get", "before", "-o", "-")).contains("lost touch"));
    } finally {
      site.restart(site.privateZone);
    }
    SplitSite.opens(nurse, "before");
  }

  private void workInASpace() throws IOException {
    Shell admin = site.as("admin");
    String path = "/study/" + FOLDER + "/" + FILE;
    admin.ok("spaces", "create", "study");
    admin.ok("spaces", "allow", "study", "--role", "nurse", "--edit");
    admin.ok("spaces", "allow", "study", "--role", "institute/dean");
    SplitSite.put(site.as("nurse"), path);
    SplitSite.opens(site.atPartner("dean"), "//hospital" + path);
    assertThat(admin.ok("audit", "list", "--file", path).text()).contains("translation", path);
    // The other tests of this site make and end the agreement as they need.
    admin.ok("spaces", "deny", "study", "--role", "institute/dean");
  }
}

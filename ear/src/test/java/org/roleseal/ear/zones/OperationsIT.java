package org.roleseal.ear.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.roleseal.ear.fixture.Organisation.HOSPITAL;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Readiness;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.fixture.Call;
import org.roleseal.launcher.Server;
import tools.jackson.databind.json.JsonMapper;

/** What an operator's tools see of a server. */
class OperationsIT {
  private final SplitSite site = SplitSite.shared();

  @TempDir Path folder;

  @Test
  void eachZoneReportsItsReadinessAndItsMetrics() throws IOException {
    SplitSite.put(site.as("surgeon"), "counted", "surgeon", "institute/dean");
    Path copy = folder.resolve("copy.age");
    site.as("surgeon").ok("get", "counted", "--sealed", "-o", copy);
    String before = site.metrics(site.publicZone);
    SplitSite.opens(site.as("surgeon"), "counted");
    SplitSite.opens(site.atPartner("dean"), "counted");
    site.as("nurse").fails(3, "decrypt", copy);
    String after = site.metrics(site.publicZone);

    assertThat(
            List.of(
                "opens_total{reader=\"home\"}",
                "opens_total{reader=\"partner\"}",
                "refusals_total{attempt=\"open\"}"))
        .allSatisfy(
            name -> assertThat(value(after, name) - value(before, name)).as(name).isEqualTo(1));
    assertThat(after)
        .contains(
            "duration_seconds_bucket{route=\"POST /gateway/opens\",status=\"200\"",
            "jvm_memory_used_bytes")
        .containsPattern("roleseal_partner_up\\{.*partner=\"institute\"} 1.0")
        .doesNotContain("outbox", "counted");
    assertThat(site.metrics(site.privateZone))
        .containsPattern("roleseal_agreement\\{.*partner=\"institute\",state=\"active\"} 1.0");
    assertThat(Call.to(site.publicZone.url(), "/api/v1/metrics").get().status()).isEqualTo(401);
    assertThat(HOSPITAL.call(site.publicZone.url(), "nurse", "/metrics").get().status())
        .isEqualTo(403);
    assertThat(readiness(site.privateZone))
        .isEqualTo(new Readiness(true, Map.of("authority-database", "up")));
    assertThat(readiness(site.publicZone))
        .isEqualTo(new Readiness(true, Map.of("gateway-database", "up", "store", "up")));
  }

  @Test
  void aRequestIsLoggedAsJsonUnderItsIdAndWithoutItsNames() {
    Call.Answer answer =
        HOSPITAL.call(site.publicZone.url(), "admin", "/gateway/files?name=diagnosis").get();
    String id = answer.headers().firstValue("X-Request-Id").orElseThrow();
    Call.Answer odd =
        Call.to(site.publicZone.url(), "/api/v1/gateway/files")
            .header("X-Request-Id", "a\" b=c forged")
            .get();

    await()
        .untilAsserted(
            () ->
                assertThat(
                        Files.readAllLines(site.publicZone.log()).stream()
                            .filter(line -> line.contains(id))
                            .map(JsonMapper.shared()::readTree))
                    .singleElement()
                    .satisfies(
                        record -> assertThat(record.at("/mdc/request").asString()).isEqualTo(id),
                        record ->
                            assertThat(record.path("message").asString())
                                .startsWith("route=\"GET /gateway/files\" status=404")));
    assertThat(odd.headers().firstValue("X-Request-Id").orElseThrow()).matches("[0-9a-f]{32}");
    assertThat(site.publicZone.log()).content().doesNotContain("diagnosis", "forged", "Bearer");
  }

  private static double value(String metrics, String name) {
    String start = "roleseal_" + name + " ";
    return metrics
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(start.length())))
        .findAny()
        .orElseThrow();
  }

  private static Readiness readiness(Server zone) {
    return Call.to(zone.url(), "/api/v1/health/ready").get().as(Readiness.class);
  }

  @Test
  void aStoppingServerFinishesTheRequestThatIsRunning() throws Exception {
    site.as("nurse");
    Upload upload =
        HOSPITAL
            .call(site.publicZone.url(), "nurse", "/gateway/uploads")
            .post(new UploadRequest("slow", null))
            .as(Upload.class);
    String head =
        "PUT /api/v1/gateway/uploads/%s/parts/0 HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\nContent-Type: application/octet-stream\r\nExpect: 100-continue\r\nContent-Length: 4\r\n\r\n"
            .formatted(upload.id(), HOSPITAL.token("nurse", Side.GATEWAY));
    CompletableFuture<Void> stopped = CompletableFuture.completedFuture(null);
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), site.publicZone.options().port())) {
      BufferedReader answer =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      socket.getOutputStream().write(head.getBytes(UTF_8));
      assertThat(answer.readLine()).contains("100");
      stopped = CompletableFuture.runAsync(site.publicZone::stop, Thread::startVirtualThread);
      await()
          .atMost(Duration.ofSeconds(8))
          .until(() -> Call.to(site.publicZone.url(), "/api/v1/health").get().status() == 503);
      socket.getOutputStream().write("part".getBytes(UTF_8));

      assertThat(answer.lines().filter(line -> line.startsWith("HTTP/")).findFirst())
          .hasValue("HTTP/1.1 204 No Content");
      stopped.join();
      assertThat(site.publicZone.log()).content().contains("stopped in");
    } finally {
      stopped.join();
      site.restart(site.publicZone);
    }
  }
}

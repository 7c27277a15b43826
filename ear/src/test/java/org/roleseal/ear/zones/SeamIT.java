package org.roleseal.ear.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.ZoneRequest;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.Zones;
import org.roleseal.settings.KeyFile;

/** Each zone believes only what the other has signed. */
class SeamIT {
  private final SplitSite site = SplitSite.shared();

  @TempDir Path folder;

  @Test
  void theSeamTakesOnlyAFreshCallThatTheOtherZoneSigned() {
    SigningKey gateway = zoneKey(site.publicZone);
    Bytes body = Bytes.utf8("{}");
    Instant now = Instant.now();
    Bytes good = ZoneRequest.of("CountersignedTip", body, now).sign(gateway);
    Function<Instant, Bytes> at =
        time -> ZoneRequest.of("CountersignedTip", body, time).sign(gateway);

    assertThat(seam(site.privateZone, good, "{}").status()).isEqualTo(200);
    assertThat(seam(site.privateZone, good, "{}").body()).contains("made before");
    assertThat(seam(site.privateZone, at.apply(now.minusSeconds(100)), "{}").status())
        .isEqualTo(200);
    assertThat(seam(site.privateZone, at.apply(now.minusSeconds(140)), "{}").body())
        .contains("clocks");
    assertThat(seam(site.privateZone, at.apply(now), "[]").body()).contains("changed on its way");
    assertThat(
            seam(site.privateZone, ZoneRequest.of("Deliver", body, now).sign(gateway), "{}").body())
        .contains("does not know the call");
    assertThat(
            List.of(
                seam(site.privateZone, Bytes.of(new byte[1]), "{}"),
                seam(
                    site.privateZone,
                    ZoneRequest.of("CountersignedTip", body, now).sign(SigningKey.generate()),
                    "{}"),
                seam(site.publicZone, at.apply(now), "{}")))
        .allMatch(answer -> answer.status() == 401);
    assertThat(seam(site.partner, at.apply(now), "{}").status()).isEqualTo(404);
  }

  @Test
  void aRevocationIsDoneOnlyWhenTheGatewayHasSignedForIt() throws Exception {
    Shell admin = site.as("admin");
    Shell leaver = site.as("finance");
    admin.ok("members", "grant", "finance", "nurse");
    Path file = folder.resolve("file.age");
    leaver.ok(
        "encrypt",
        Files.write(folder.resolve("file"), SplitSite.CONTENT.toArray()),
        "-o",
        file,
        "--to",
        "nurse");
    leaver.ok("decrypt", file);
    site.publicZone.stop();
    HttpServer impostor = impostor(site.publicZone.options().port());
    try {
      assertThat(admin.fails(6, "users", "revoke", "finance")).contains("not yet in effect");
      assertThat(admin.fails(6, "members", "revoke", "finance", "nurse"))
          .contains("not yet in effect", "has no grant");
      assertThat(site.metrics(site.privateZone))
          .containsPattern("roleseal_outbox_entries [1-9]")
          .doesNotContain("roleseal_outbox_lag_seconds 0.0\n");
    } finally {
      impostor.stop(0);
      site.restart(site.publicZone);
    }

    await()
        .atMost(Duration.ofSeconds(30))
        .until(() -> site.metrics(site.privateZone).contains("roleseal_outbox_entries 0.0"));
    leaver.fails(3, "decrypt", file);
    leaver.fails(3, "encrypt", file, "--to", "nurse");
  }

  /** Says yes to everything, as the gateway would, but cannot sign. */
  private static HttpServer impostor(int port) throws IOException {
    byte[] receipt =
        "{\"applied\":%d,\"gatewayKey\":\"\",\"generation\":0,\"uses\":[],\"outOfSync\":false,\"revocations\":[]}"
            .formatted(System.currentTimeMillis())
            .getBytes(UTF_8);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.getRequestBody().readAllBytes();
          exchange
              .getResponseHeaders()
              .add(Federation.SIGNATURE_HEADER, Base64.getEncoder().encodeToString(new byte[64]));
          exchange.sendResponseHeaders(200, receipt.length);
          exchange.getResponseBody().write(receipt);
          exchange.close();
        });
    server.start();
    return server;
  }

  private static Call.Answer seam(Server server, Bytes signature, String body) {
    return Call.to(server.url(), "/api/v1/seam")
        .header(
            Federation.SIGNATURE_HEADER, Base64.getEncoder().encodeToString(signature.toArray()))
        .post("application/octet-stream", body);
  }

  private static SigningKey zoneKey(Server server) {
    return KeyFile.read("", server.options().folder().resolve(Zones.KEY_FILE), SigningKey::decode);
  }
}

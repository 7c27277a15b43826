package org.roleseal.ear.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Rsyslog;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Server;
import tools.jackson.databind.JsonNode;

/** A real server feeds a real rsyslog, which dies with what it has just read, and comes back. */
class SiemIT {
  private static final Organisation REALM = Organisation.HOSPITAL;
  private static final ConditionFactory SOON =
      await().atMost(Duration.ofMinutes(1)).pollInterval(Duration.ofMillis(100));

  private final Path home = Stage.newFolder("home");
  private Server server;
  private Shell admin;

  @Test
  void everyRecordAndCheckpointArrivesInOrderThroughAnOutage() throws IOException {
    try (Rsyslog siem = new Rsyslog()) {
      server =
          Organisation.start(
                  REALM
                      .serverOptions()
                      .withSettings(siem.settingsOf("files.example.org"))
                      .withSetting("trusted-proxies", "127.0.0.1"))
              .getFirst();
      try {
        admin = new Shell(home, "admin").login(server.url(), "admin", REALM.password("admin"));
        workThroughAnOutage(siem);
        JsonNode signed = admin.ok("audit", "verify", "--json").json();
        SOON.untilAsserted(() -> assertHasAll(siem.events(), signed));
        assertThat(siem.events().toString())
            .contains("\"ip\":\"192.0.2.7\"", "\"ip\":\"127.0.0.1\"")
            .doesNotContain("jane-doe");
      } finally {
        server.stop();
      }
    }
  }

  private void workThroughAnOutage(Rsyslog siem) throws IOException {
    admin.ok("roles", "add", "ward");
    admin.ok("members", "grant", "admin", "ward");
    SOON.until(() -> isCaughtUp("authority") && isCaughtUp("gateway"));
    int safe = siem.events().size();

    admin.ok("put", Files.writeString(home.resolve("jane-doe"), "notes"), "--to", "ward");
    SOON.until(() -> siem.events().toString().contains("write by admin"));
    siem.crashBackTo(safe);

    admin.ok("get", "jane-doe", "-o", "-");
    REALM
        .call(server.url(), "nurse", "/authority/audit?file=jane-doe")
        .header("X-Forwarded-For", "192.0.2.7")
        .get();
    SOON.until(() -> Files.readString(server.log()).contains("is not fed"));
    assertThat(isCaughtUp("gateway")).isFalse();
    siem.start();
  }

  private boolean isCaughtUp(String side) {
    return REALM
        .call(server.url(), "auditor", "/metrics")
        .get()
        .body()
        .contains("roleseal_siem_backlog{side=\"" + side + "\"} 0");
  }

  /** A record may come again, but never for the first time before an earlier one. */
  private void assertHasAll(List<JsonNode> events, JsonNode signed) {
    JsonNode records = admin.ok("audit", "list", "--json").json();
    for (Side side : Side.values()) {
      List<JsonNode> own =
          events.stream()
              .filter(event -> event.at("/event/provider").asString().equals(side.word()))
              .toList();
      assertThat(
              own.stream()
                  .filter(event -> event.at("/event/dataset").asString().equals("roleseal.audit"))
                  .map(event -> event.at("/event/sequence").asLong())
                  .distinct())
          .isNotEmpty()
          .containsExactlyElementsOf(
              records
                  .valueStream()
                  .filter(record -> record.path("side").asString().equals(side.name()))
                  .map(record -> record.path("number").asLong())
                  .toList());
      assertThat(own.stream().map(event -> event.at("/roleseal/checkpoint")))
          .map(checkpoint -> checkpoint.path("signed"))
          .contains(signed.path(side.word()).path("signed"));
    }
  }
}

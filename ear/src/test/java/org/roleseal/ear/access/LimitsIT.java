package org.roleseal.ear.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.fixture.Call;
import org.roleseal.launcher.Server;

/** Input past each limit, at servers with 256 MiB of heap, which go on serving. */
class LimitsIT {
  private static final int MIB = 1 << 20;
  private static final Ask OPEN = Ask.of("POST /gateway/opens");
  private static Insider admin;

  @BeforeAll
  static void signIn() {
    assertThat(SplitSite.shared().publicZone.options().heapMib()).isEqualTo(256);
    admin = Insider.atHospital("admin");
  }

  @AfterEach
  void bothZonesStillAnswer() {
    admin.ok(Ask.of("GET /authority/roles"));
    admin.ok(Ask.of("GET /gateway/usage"));
  }

  @Test
  void httpHeaders() {
    Ask usage = Ask.of("GET /gateway/usage");
    assertThat(admin.call(usage).header("X-Filler", "x".repeat(60_000)).get().status())
        .isEqualTo(200);
    assertThat(admin.call(usage).header("X-Filler", "x".repeat(66_000)).get().status())
        .isEqualTo(400);
  }

  @Test
  void theSizeAndDepthOfJson() {
    assertRefused(json(" ".repeat(4 * MIB) + "{}"), 413, "larger than 4 MiB");
    assertRefused(json("{\"a\":" + "[".repeat(100_000)), 400, "16 levels");
    assertRefused(
        json("{\"deviceId\":\"" + "x".repeat(MIB) + "\",\"keys\":[],\"stanzas\":[]}"),
        400,
        "4096 characters");
  }

  @Test
  void moreOfTheCostliestJsonAtOnceThanTheHeapCouldHold() throws InterruptedException {
    Ask costly = json("{\"stanzas\":[" + "\"AA==\",".repeat(590_000) + "\"AA==\"]}");
    Callable<Call.Answer> call =
        () ->
            await()
                .atMost(Duration.ofMinutes(2))
                .pollInSameThread()
                .until(() -> admin.send(costly), answer -> answer.status() != 429);
    try (ExecutorService threads = Executors.newFixedThreadPool(48)) {
      assertThat(threads.invokeAll(Collections.nCopies(48, call)))
          .allSatisfy(answer -> assertThat(answer.get().body()).contains("too intricate"));
    }
  }

  @Test
  void aBatchOfOpens() {
    String device = admin.keys().deviceId();
    admin.ok(OPEN.with(new OpenRequest(device, List.of(), Collections.nCopies(200, Bytes.EMPTY))));
    assertRefused(
        OPEN.with(new OpenRequest(device, List.of(), Collections.nCopies(201, Bytes.EMPTY))),
        413,
        "at most 200");
  }

  @Test
  void names() {
    Ask begin = Ask.of("POST /gateway/uploads");
    Upload longest = admin.ok(begin.with(new UploadRequest("x".repeat(1024)))).as(Upload.class);
    admin.ok(Ask.of("DELETE /gateway/uploads/" + longest.id()));
    assertRefused(begin.with(new UploadRequest("x".repeat(1025))), 400, "1024");

    var role = new HierarchyChange.Edit(HierarchyChange.Action.ADD, "x".repeat(129), null);
    assertRefused(
        Ask.of("POST /authority/roles/changes").with(new HierarchyChange(List.of(role))),
        400,
        "128");
    assertRefused(Ask.of("GET /gateway/files/search?text=" + "x".repeat(257)), 400, "256");
  }

  @Test
  void aPartAndAHeader() {
    Upload upload = admin.upload("limits", Bytes.random(99));
    String parts = "PUT /gateway/uploads/" + upload.id() + "/parts/";
    assertRefused(
        Ask.of(parts + 1).with(Ask.BINARY, Bytes.of(new byte[16 * MIB + 1])), 413, "at most");
    assertRefused(Ask.of(parts + 10_000).with(Ask.BINARY, Bytes.random(1)), 413, "parts 0 to 9999");
    String lines = ("A".repeat(64) + "\n").repeat(3 * MIB / 64);
    assertRefused(
        Insider.commit(upload, Bytes.utf8("age-encryption.org/v1\n-> roleseal\n" + lines)),
        413,
        "the setting heap");
    admin.ok(Ask.of("DELETE /gateway/uploads/" + upload.id()));
  }

  @Test
  void anImport() {
    Ask roles = Ask.of("POST /authority/imports/roles?dryRun=true");
    assertRefused(roles.with(Ask.BINARY, Bytes.of(new byte[16 * MIB + 1])), 413, "16 MiB");
  }

  @Test
  void theRateOfOneCallersRequests() throws Exception {
    Server server =
        Organisation.start(Organisation.HOSPITAL.serverOptions().withSetting("request-rate", "3"))
            .getFirst();
    try {
      Ask usage = Ask.of("GET /gateway/usage");
      String hasty = Organisation.HOSPITAL.token("nurse", Side.GATEWAY);
      String calm = Organisation.HOSPITAL.token("surgeon", Side.GATEWAY);
      Call.Answer refused =
          Stream.generate(() -> usage.to(server).token(hasty).get())
              .limit(200)
              .filter(answer -> answer.status() == 429)
              .findFirst()
              .orElseThrow();

      assertThat(refused.body()).contains("more than 3 requests");
      assertThat(refused.headers().firstValue("Retry-After")).contains("1");
      assertThat(usage.to(server).token(calm).get().status()).isEqualTo(200);
      Roleseal patient = new Site(Organisation.HOSPITAL, server.url()).admin();
      for (int i = 0; i < 8; i++) {
        assertThat(patient.roles().list()).isEmpty();
      }
    } finally {
      server.kill();
    }
  }

  private static Ask json(String text) {
    return OPEN.with(Ask.JSON, Bytes.utf8(text));
  }

  private static void assertRefused(Ask ask, int status, String cause) {
    Call.Answer answer = admin.send(ask);
    assertThat(answer.body()).contains(cause);
    assertThat(answer.status()).as(answer.body()).isEqualTo(status);
  }
}

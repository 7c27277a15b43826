package org.roleseal.ear.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.roleseal.ear.fixture.Organisation.CLINIC;
import static org.roleseal.fixture.WholeFiles.get;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.random;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.roleseal.api.Side;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.StalledCallers;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.fixture.Call;
import org.roleseal.launcher.Server;

/** Callers who stall, at a server with 256 MiB of heap, which goes on serving all others. */
@SecondLane
@Timeout(240)
class StalledTransfersIT {
  private static final String BINARY = "application/octet-stream";
  private static final String JSON = "application/json";
  private static final int MIB = 1 << 20;
  private static final int SLOTS_OF_ONE_CALLER = 16;

  /** More than the sockets' buffers hold. */
  private static final byte[] SCAN = random(12 * MIB);

  private static Server server;
  private static Site site;
  private static String payload;

  private StalledCallers stalled;
  private int linesBefore;

  @BeforeAll
  static void start() throws IOException {
    server =
        Organisation.start(
                CLINIC
                    .serverOptions()
                    .withHeapMib(256)
                    .withSetting("ingest", "true")
                    .withSetting("quota", "100GiB"))
            .getFirst();
    site = new Site(CLINIC, server.url());
    site.chain("ward");
    site.grant("surgeon", "ward");
    FileInfo scan = put(site.grant("nurse", "ward"), "scan", SCAN, "ward");
    payload = "GET /gateway/files/" + scan.id() + "/versions/1/payload";
  }

  @AfterAll
  static void stop() {
    server.kill();
  }

  @BeforeEach
  void begin() throws IOException {
    stalled = new StalledCallers(server.url());
    linesBefore = Files.readAllLines(server.log()).size();
  }

  @AfterEach
  void allIsGivenBackAndNothingHasFailed() throws IOException {
    stalled.close();
    awaitRequests("transferring", 0);
    awaitRequests("slow", 0);
    assertThat(log()).noneMatch(line -> line.matches(".*(ERROR|SEVERE|Exception|status=500).*"));
  }

  @Test
  void othersAreServedBesideAThousandStalledTransfersWhichThenTimeOut() throws Exception {
    String token = CLINIC.token("nurse", Side.GATEWAY);
    String part = "PUT /gateway/uploads/" + beginUpload("nurse").id() + "/parts/";
    Roleseal leaver = site.grant("anaesthetist", "ward");
    Socket head = stalled.halfAHead();
    Socket upload = stalled.send(part + 0, token, BINARY, 16 * MIB);
    Socket download = stalled.ask(payload, token);
    Socket json = stalled.send("POST /gateway/opens", token, JSON, MIB);
    awaitRequests("transferring", 3);
    for (int i = 1; i <= 500; i++) {
      stalled.send(part + i, token, BINARY, 16 * MIB);
      stalled.ask(payload, token);
    }
    assertThat(StalledCallers.status(stalled.ask(payload, token))).isEqualTo(429);
    awaitRequests("queued", 0);

    assertThat(get(site.as("surgeon"), "scan")).isEqualTo(SCAN);
    assertThat(put(site.as("surgeon"), "copy", SCAN, "ward").version()).isEqualTo(1);
    assertThat(get(leaver, "copy")).isEqualTo(SCAN);
    site.admin().members().revoke("anaesthetist", "ward");
    assertThatThrownBy(() -> get(leaver, "copy")).isInstanceOf(RolesealException.NotFound.class);
    assertHealthy();
    assertThat(requests("transferring")).as("still stalled").isGreaterThan(SLOTS_OF_ONE_CALLER / 2);

    assertThat(StalledCallers.status(upload)).isEqualTo(408);
    assertThat(StalledCallers.status(json)).isEqualTo(408);
    awaitRequests("transferring", 0);
    assertThat(download.getInputStream().transferTo(OutputStream.nullOutputStream()))
        .isLessThan(SCAN.length);
    assertThat(head.getInputStream().read()).isEqualTo(-1);
    List<String> timedOut = log().stream().filter(line -> line.contains("status=408")).toList();
    assertThat(timedOut).filteredOn(line -> line.contains("/opens")).hasSize(1);
    assertThat(timedOut).anyMatch(line -> line.contains("/parts/"));
    assertThat(timedOut).anyMatch(line -> line.contains("/payload"));
    assertThat(log()).noneMatch(line -> line.matches(".*/parts/.*status=200.*"));
  }

  @Test
  void callersWithoutATokenHoldNothingUp() throws IOException {
    List<Socket> refused = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      stalled.halfAHead();
      stalled.send("POST /federation/translations", null, JSON, 100);
      stalled.send("GET /health", null, JSON, MIB);
      refused.add(stalled.send("POST /federation/translations", null, JSON, MIB));
      refused.add(stalled.send("PUT /gateway/uploads/1/parts/0", null, BINARY, MIB));
      refused.add(stalled.send("POST /authority/users/revocations", "forged", JSON, MIB));
    }
    for (Socket socket : refused) {
      assertThat(StalledCallers.status(socket)).isEqualTo(401);
    }

    // More than may wait on a thread, so none of them has one.
    assertThat(requests("slow")).isGreaterThan(400);
    assertThat(get(site.as("surgeon"), "scan")).isEqualTo(SCAN);
    assertHealthy();
  }

  @Test
  void stalledBodiesHoldNoMemoryOrTurnThatOthersNeed() throws IOException {
    String gateway = CLINIC.token("nurse", Side.GATEWAY);
    String authority = CLINIC.token("nurse", Side.AUTHORITY);
    for (int i = 0; i < 6; i++) {
      stalled.send("POST /authority/ingest?to=ward&name=slow" + i, authority, BINARY, 64 * MIB);
      stalled
          .send("POST /gateway/opens", gateway, JSON, 4 * MIB)
          .getOutputStream()
          .write(new byte[32 << 10]);
    }
    String roles = "/authority/imports/roles?dryRun=true";
    stalled.send("POST " + roles, CLINIC.token("admin", Side.AUTHORITY), BINARY, MIB);
    awaitRequests("transferring", 13);

    String large = "{\"name\":\"large\"" + " ".repeat(3 * MIB) + "}";
    assertThat(site.call("surgeon", "/gateway/uploads").post(JSON, large).status()).isEqualTo(200);
    assertThat(site.call("admin", roles).post(BINARY, "role,senior\nclerk,\n").body())
        .contains("clerk");
    String text = "x".repeat(17 * MIB);
    site.call("surgeon", "/authority/ingest?to=ward&name=text").post(BINARY, text);
    assertThat(get(site.as("surgeon"), "text")).isEqualTo(text.getBytes(UTF_8));
  }

  @Test
  void theClientWaitsForASlot() throws Exception {
    String token = CLINIC.token("nurse", Side.GATEWAY);
    for (int i = 0; i < SLOTS_OF_ONE_CALLER; i++) {
      stalled.ask(payload, token);
    }
    awaitRequests("transferring", SLOTS_OF_ONE_CALLER);
    Roleseal nurse = site.as("nurse");
    Future<FileInfo> upload = start(new FutureTask<>(() -> put(nurse, "patient", SCAN, "ward")));
    Future<byte[]> download = start(new FutureTask<>(() -> get(nurse, "scan")));
    await()
        .atMost(Duration.ofSeconds(40))
        .until(() -> log().stream().filter(line -> line.contains("status=429")).count() >= 6);
    assertThat(List.of(upload, download)).noneMatch(Future::isDone);

    stalled.close();

    assertThat(download.get()).isEqualTo(SCAN);
    assertThat(get(nurse, upload.get().name())).isEqualTo(SCAN);
  }

  @Test
  void revokingAndHealthPassRequestsThatWaitForTheDatabase() throws IOException, SQLException {
    site.grant("finance", "ward");
    Roleseal leaver = site.grant("director", "ward");
    String token = CLINIC.token("nurse", Side.GATEWAY);
    byte[] rest = "\"name\":\"held\"}".getBytes(UTF_8);
    List<Socket> waiting = new ArrayList<>();
    try (Connection holder = new Storage(server.options()).connect(Side.GATEWAY);
        Statement statement = holder.createStatement()) {
      holder.setAutoCommit(false);
      statement.execute("select id from reader where name = 'nurse' for update");
      for (int i = 0; i < 80; i++) {
        waiting.add(stalled.send("POST /gateway/uploads", token, JSON, 1 + rest.length));
        waiting.getLast().getOutputStream().write(rest);
      }
      awaitRequests("queued", 80 - 64);
      // All of the pool but for its reserve.
      int shared = Storage.EXTERNAL ? 15 : 48;
      await().atMost(Duration.ofSeconds(20)).until(() -> waitingForALock() >= shared);

      site.admin().members().revoke("finance", "ward");
      site.admin().users().revoke("director");
      assertHealthy();

      assertThat(waitingForALock()).isEqualTo(shared);
      holder.rollback();
    }
    for (Socket socket : waiting) {
      assertThat(StalledCallers.status(socket)).isEqualTo(200);
    }
    assertThatThrownBy(() -> get(leaver, "scan")).hasMessageContaining("revoked");
  }

  private static int waitingForALock() throws SQLException {
    String sessions =
        Storage.EXTERNAL
            ? "pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'"
            : "information_schema.sessions where blocker_id is not null";
    try (Connection watcher = new Storage(server.options()).connect(Side.GATEWAY);
        Statement statement = watcher.createStatement();
        ResultSet count = statement.executeQuery("select count(*) from " + sessions)) {
      count.next();
      return count.getInt(1);
    }
  }

  private static <T> Future<T> start(FutureTask<T> task) {
    Thread.startVirtualThread(task);
    return task;
  }

  private static Upload beginUpload(String account) {
    return site.call(account, "/gateway/uploads").post(new UploadRequest("slow")).as(Upload.class);
  }

  private static void assertHealthy() {
    assertThat(Call.to(server.url(), "/api/v1/health").get().status()).isEqualTo(200);
    assertThat(Call.to(server.url(), "/api/v1/health/ready").get().status()).isEqualTo(200);
  }

  private static void awaitRequests(String state, int count) {
    await()
        .atMost(Duration.ofSeconds(90))
        .pollInterval(Duration.ofMillis(250))
        .pollDelay(Duration.ZERO)
        .untilAsserted(() -> assertThat(requests(state)).as(state).isEqualTo(count));
  }

  private static int requests(String state) {
    String start = "roleseal_requests{state=\"" + state + "\"} ";
    return site.call("admin", "/metrics")
        .get()
        .body()
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToInt(line -> (int) Double.parseDouble(line.substring(start.length())))
        .findAny()
        .orElseThrow();
  }

  /** What the server has logged during this test. */
  private List<String> log() throws IOException {
    return Files.readAllLines(server.log()).stream().skip(linesBefore).toList();
  }
}

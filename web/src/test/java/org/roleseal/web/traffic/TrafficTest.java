package org.roleseal.web.traffic;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.servlet.util.ImmediateInstanceFactory;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.roleseal.ejb.Refusal;
import org.xnio.Options;

/** Slow callers at a real Undertow, with small limits. A caller's token is their name. */
class TrafficTest {
  private static final Duration LONG = Duration.ofMinutes(1);
  private static final Duration SHORT = Duration.ofMillis(500);
  private static final String PART = "PUT /gateway/uploads/1/parts/0";
  private static final String PAYLOAD = "GET /gateway/files/1/versions/1/payload";
  private static final int LARGE = 32 << 20;
  private static final Map<String, Integer> IDLE =
      Map.of("transferring", 0, "slow", 0, "queued", 0);

  private final List<Socket> sockets = new ArrayList<>();
  private final Queue<String> failures = new ConcurrentLinkedQueue<>();
  private final AtomicInteger running = new AtomicInteger();
  private final CompletableFuture<Void> unblocked = new CompletableFuture<>();
  private Undertow server;
  private Traffic traffic;
  private InetSocketAddress address;

  @AfterEach
  void nothingIsHeldOnceTheCallersHaveLeft() throws IOException {
    unblocked.complete(null);
    for (Socket socket : sockets) {
      socket.close();
    }
    try {
      await().untilAsserted(() -> assertThat(traffic.census()).isEqualTo(IDLE));
    } finally {
      server.stop();
    }
  }

  @Test
  void oneCallerGetsAQuarterOfTheSlotsAndOthersStillTransfer() throws Exception {
    start(LONG, LONG);
    for (int i = 0; i < 4; i++) {
      send(i % 2 == 0 ? PART : PAYLOAD, "hog", i % 2 == 0 ? LARGE : 0);
      awaitCount("transferring", i + 1);
    }

    assertThat(status(send(PART, "hog", LARGE))).isEqualTo(429);
    assertThat(status(send(PAYLOAD, "hog", 0))).isEqualTo(429);
    assertThat(status(send("GET /gateway/usage", "hog", 0))).isEqualTo(200);
    assertThat(status(body(send(PART, "other", LARGE), LARGE))).isEqualTo(200);
    assertThat(status(send(PAYLOAD, "other", 0))).isEqualTo(200);
  }

  @Test
  void aRefusedBodyIsTakenWithoutAThreadAndItsConnectionIsUsedAgain() throws Exception {
    start(LONG, LONG);
    Socket refused = send(PART, null, LARGE);
    assertThat(status(refused)).isEqualTo(401);
    awaitCount("slow", 1);
    assertThat(traffic.slow.size()).isZero();

    body(refused, LARGE).getOutputStream().write(head("GET /health", null, 0));
    assertThat(status(refused)).isEqualTo(200);
  }

  @Test
  void aSmallBodyArrivesBeforeItsRequestGetsAThread() throws Exception {
    start(LONG, LONG);
    Socket slow = body(send("POST /gateway/opens", "user", 10), 4);
    awaitCount("slow", 1);
    assertThat(running).hasValue(0);

    assertThat(answerHead(body(slow, 6))).contains(" 200 ", "Received: 10");
    slow.getOutputStream().write(head("POST /gateway/opens", "user", 3));
    assertThat(answerHead(body(slow, 3))).contains(" 200 ", "Received: 3");
  }

  @Test
  void theLongestSilentMakesRoomForOtherSmallBodies() throws Exception {
    start(LONG, LONG);
    Socket first = send("POST /federation/translations", null, 10);
    awaitCount("slow", 1);
    for (int i = 0; i < 8; i++) {
      send("POST /federation/translations", null, 10);
    }

    assertThat(status(first)).isEqualTo(408);
    assertThat(status(body(send("POST /authority/users/revocations", "admin", 9), 9)))
        .isEqualTo(200);
  }

  @Test
  void strangersWhoDoNotReadHoldNoLaneAndFewThreads() throws Exception {
    start(LONG, LONG);
    int count = 2 * Kind.ANONYMOUS.width;
    for (int i = 0; i < count; i++) {
      send("GET /sign-in/payload", null, 0);
    }

    await().until(() -> failures.size() >= count - 4);
    assertThat(failures).containsOnly("timed out");
    assertThat(running.get()).isLessThanOrEqualTo(5);
    assertThat(status(send("GET /sign-in", null, 0))).isEqualTo(200);
  }

  @Test
  void whatStallsIsEndedOnItsOwnThread() throws Exception {
    start(SHORT, SHORT);
    Socket upload = body(send(PART, "user", LARGE), 100);
    Socket small = send("POST /gateway/opens", "user", 10);
    Socket download = send(PAYLOAD, "user", 0);

    assertThat(status(upload)).isEqualTo(408);
    assertThat(status(small)).isEqualTo(408);
    await().until(() -> failures.size() == 2);
    assertThat(failures).containsOnly("timed out");
    assertThat(download.getInputStream().transferTo(OutputStream.nullOutputStream()))
        .isLessThan(LARGE);
  }

  @Test
  void aSlowSenderFinishesThoughItTakesLongerThanAStall() throws Exception {
    start(Duration.ofSeconds(2), LONG);
    Socket slow = send(PART, "user", 30_000);
    for (int i = 0; i < 30; i++) {
      Thread.sleep(100);
      body(slow, 1000);
    }
    assertThat(answerHead(slow)).contains(" 200 ", "Received: 30000");
  }

  @Test
  void aSlowReaderFinishesThoughItSendsNothingForLongerThanTheListenerWaits() throws Exception {
    start(Duration.ofSeconds(2), LONG);
    for (int length : new int[] {0, 10}) {
      Socket slow = body(send(PAYLOAD, "user", length), length);
      assertThat(status(slow)).isEqualTo(200);
      for (int i = 0; i < 32; i++) {
        Thread.sleep(125);
        slow.getInputStream().skipNBytes(LARGE / 32);
      }
      slow.getOutputStream().write(head("GET /health", null, 0));
      assertThat(status(slow)).isEqualTo(200);
    }
  }

  @Test
  void aCallerWhoLeavesIsToldFromOneWhoStalls() throws Exception {
    start(LONG, LONG);
    Socket upload = send(PART, "user", LARGE);
    Socket download = send(PAYLOAD, "user", 0);
    awaitCount("transferring", 2);
    upload.close();
    download.close();

    await().untilAsserted(() -> assertThat(failures).containsExactly("broke", "broke"));
  }

  @Test
  void aStalledTransferGivesTheLastSlotToACallerWhoHasNone() throws Exception {
    start(LONG, SHORT);
    for (int i = 0; i < 16; i++) {
      send(PART, "user" + i, LARGE);
    }
    awaitCount("transferring", 16);

    await().until(() -> status(send(PAYLOAD, "newcomer", 0)) == 200);
    await().untilAsserted(() -> assertThat(failures).containsExactly("timed out"));
  }

  @Test
  void revokingAndHealthPassAFullQueue() throws Exception {
    start(LONG, LONG);
    for (int i = 0; i < Kind.ORDINARY.width + 32; i++) {
      send("GET /gateway/blocked", "user", 0);
    }
    awaitCount("queued", 32);

    assertThat(answerHead(send("GET /gateway/usage", "user", 0)))
        .contains(" 429 ", "Retry-After: 1");
    for (String urgent :
        List.of(
            "GET /health",
            "GET /health/ready",
            "POST /seam",
            "DELETE /authority/members",
            "POST /authority/users/revocations",
            "POST /authority/devices/revocations")) {
      assertThat(status(send(urgent, "admin", 0))).as(urgent).isEqualTo(200);
    }
  }

  @Test
  void overHttp2AStalledDownloadEndsAndBodiesArrive() throws Exception {
    start(SHORT, SHORT);
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_2).build();
    try {
      var discarding = HttpResponse.BodyHandlers.discarding();
      client.send(http2("GET /health", 0), discarding);
      for (int length : new int[] {10, 1 << 20}) {
        HttpResponse<Void> answer = client.send(http2(PART, length), discarding);
        assertThat(answer.version()).isEqualTo(HttpClient.Version.HTTP_2);
        assertThat(answer.headers().firstValue("Received")).hasValue("" + length);
      }
      client.send(http2(PAYLOAD, 0), HttpResponse.BodyHandlers.ofInputStream());
      await().untilAsserted(() -> assertThat(failures).containsExactly("timed out"));
    } finally {
      client.shutdownNow();
    }
  }

  private HttpRequest http2(String line, int length) {
    String[] words = line.split(" ", 2);
    return HttpRequest.newBuilder(
            URI.create("http://127.0.0.1:" + address.getPort() + "/api/v1" + words[1]))
        .header("Authorization", "user")
        .method(words[0], HttpRequest.BodyPublishers.ofByteArray(new byte[length]))
        .build();
  }

  private void start(Duration stall, Duration stallWhenFull) throws ServletException {
    DeploymentManager deployment =
        Servlets.newContainer()
            .addDeployment(
                Servlets.deployment()
                    .setDeploymentName("test")
                    .setContextPath("/")
                    .setClassLoader(ClassLoader.getPlatformClassLoader())
                    .addServletExtension(
                        new TrafficExtension(new Limits(16, 4, 8, 32, stall, stallWhenFull)))
                    .addServlet(
                        Servlets.servlet(
                                "routes",
                                Routes.class,
                                new ImmediateInstanceFactory<>(new Routes()))
                            .addMapping("/*")));
    // Undertow must not also find the extension with the real limits.
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    deployment.deploy();
    thread.setContextClassLoader(own);
    traffic = Traffic.of(deployment.getDeployment().getServletContext());
    server =
        Undertow.builder()
            .addHttpListener(0, "127.0.0.1")
            .setServerOption(UndertowOptions.ENABLE_HTTP2, true)
            .setServerOption(UndertowOptions.MAX_ENTITY_SIZE, Long.MAX_VALUE)
            // As in WildFly, the listener waits longer.
            .setSocketOption(Options.READ_TIMEOUT, (int) stall.toMillis() + 1000)
            .setSocketOption(Options.WRITE_TIMEOUT, (int) stall.toMillis() + 1000)
            .setHandler(deployment.start())
            .build();
    server.start();
    address = (InetSocketAddress) server.getListenerInfo().getFirst().getAddress();
  }

  private void awaitCount(String state, int count) {
    await().untilAsserted(() -> assertThat(traffic.census()).containsEntry(state, count));
  }

  /** Sends the head alone. */
  private Socket send(String line, String caller, int length) throws IOException {
    Socket socket = new Socket();
    sockets.add(socket);
    socket.setReceiveBufferSize(4096);
    socket.setSoTimeout(20_000);
    socket.connect(address);
    socket.getOutputStream().write(head(line, caller, length));
    return socket;
  }

  private static byte[] head(String line, String caller, int length) {
    return (line.replace(" ", " /api/v1")
            + " HTTP/1.1\r\nHost: localhost\r\n"
            + (caller == null ? "" : "Authorization: " + caller + "\r\n")
            + ("Content-Length: " + length + "\r\n\r\n"))
        .getBytes(US_ASCII);
  }

  private static Socket body(Socket socket, int length) throws IOException {
    socket.getOutputStream().write(new byte[length]);
    return socket;
  }

  private static int status(Socket socket) throws IOException {
    return Integer.parseInt(answerHead(socket).substring(9, 12));
  }

  private static String answerHead(Socket socket) throws IOException {
    var head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int next = socket.getInputStream().read();
      assertThat(next).as("the byte after %s", head).isNotNegative();
      head.append((char) next);
    }
    return head.toString();
  }

  /** Reads each body to its end, and answers a payload with more than a socket holds. */
  private final class Routes extends HttpServlet {
    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) {
      running.incrementAndGet();
      Turn turn = Turn.current();
      try {
        answer(request, response);
      } catch (Refusal e) {
        response.setStatus(e.problem().status());
      } catch (IOException | RuntimeException e) {
        running.decrementAndGet();
        failures.add(turn.timedOut() ? "timed out" : turn.connectionBroke() ? "broke" : "" + e);
        response.setStatus(Traffic.TIMED_OUT.status());
        return;
      }
      running.decrementAndGet();
    }

    private void answer(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      String path = request.getPathInfo();
      if (path.contains("/gateway/")) {
        String caller = request.getHeader("Authorization");
        if (caller == null) {
          throw Refusal.notSignedIn("Sign in.");
        }
        Turn.current().belongsTo("user", caller);
      }
      long received = request.getInputStream().transferTo(OutputStream.nullOutputStream());
      response.setHeader("Received", "" + received);
      if (path.endsWith("/blocked")) {
        unblocked.join();
      } else if (path.endsWith("/payload")) {
        response.setContentLength(LARGE);
        byte[] block = new byte[64 << 10];
        for (int sent = 0; sent < LARGE; sent += block.length) {
          response.getOutputStream().write(block);
        }
      }
    }
  }
}

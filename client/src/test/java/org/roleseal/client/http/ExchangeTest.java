package org.roleseal.client.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Waiting;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.profile.Trust;

/** What a connection can do to any request, on a bare socket. */
class ExchangeTest {
  private static final Request BRIEF = Request.get("/").withTimeout(Duration.ofMillis(300));

  @TempDir Path home;
  private ServerSocket listener;

  @BeforeEach
  void listen() throws IOException {
    listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  }

  @AfterEach
  void close() throws IOException {
    listener.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Content-Length: 9\r\n\r\nhalf",
        "Transfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n"
      })
  void aBodyThatBreaksOffIsUnreachable(String rest) {
    answer("200 OK\r\n" + rest, true);
    assertThatThrownBy(() -> send(Request.get("/")).readAllBytes())
        .isInstanceOf(RolesealException.Unreachable.class)
        .hasMessageContaining("broke");
  }

  @Test
  void aBodyThatStallsTimesOut() {
    answer("200 OK\r\nContent-Length: 9\r\n\r\nhalf", false);
    assertThatThrownBy(() -> send(BRIEF).readAllBytes())
        .hasMessageContaining("does not answer in time");
  }

  @Test
  void aBodyThatNobodyTakesTimesOut() {
    Request part =
        Request.putBytes("/", ByteBuffer.allocate(32 << 20)).withTimeout(BRIEF.timeout());
    assertThatThrownBy(() -> send(part)).hasMessageContaining("does not answer in time");
  }

  @Test
  void aRedirectIsNotFollowed() throws IOException {
    answer("302 Found\r\nLocation: /elsewhere\r\nContent-Length: 0\r\n\r\n", true);
    assertThat(send(Request.get("/")).failure()).hasMessageContaining("redirect");
  }

  @Test
  void aDocumentIsBounded() {
    answer("200 OK\r\nContent-Length: 4\r\n\r\nlong", true);
    assertThatThrownBy(() -> send(Request.get("/")).document(3)).hasMessageContaining("too long");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aChangeWithoutABodyIsSentOnce(boolean delete) {
    AtomicInteger heard = new AtomicInteger();
    Future<Integer> _ =
        Waiting.start(
            () -> {
              while (true) {
                try (Socket socket = listener.accept()) {
                  heard.incrementAndGet();
                  socket.getInputStream().read(new byte[4096]);
                }
              }
            });

    assertThatThrownBy(() -> send(delete ? Request.delete("/") : Request.post("/")))
        .isInstanceOf(RolesealException.Unreachable.class);
    assertThat(heard).hasValue(1);
  }

  /** As after a proxy's restart, with as many kept connections as the JDK holds. */
  @ParameterizedTest
  @ValueSource(strings = {"GET", "POST", "PUT", "DELETE"})
  void keptConnectionsThatTheServerHasClosedFailNoRequest(String method) throws IOException {
    String kept = "200 OK\r\nContent-Length: 1\r\n\r\n1";
    Trust trust = ProfileStore.at(home, "test").trust();
    String address = "http://127.0.0.1:" + listener.getLocalPort();
    List<Exchange> earlier = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      Future<Integer> closed = Waiting.start(() -> serveAndClose(kept));
      earlier.add(Exchange.send(trust, address, Request.get("/"), null));
      assertThat(closed).succeedsWithin(Duration.ofSeconds(10));
    }
    for (Exchange exchange : earlier) {
      assertThat(exchange.readAllBytes()).hasSize(1);
    }
    Request request =
        switch (method) {
          case "GET" -> Request.get("/");
          case "POST" -> Request.post("/");
          case "PUT" -> Request.putBytes("/", ByteBuffer.allocate(0));
          default -> Request.delete("/");
        };
    answer(kept, true);

    assertThat(new Server(trust, address, null).call(request, Integer.class)).isEqualTo(1);
  }

  @Test
  void aChangeThatWasRefusedForItsRateIsSentAgainUnlessTheWaitIsLong() throws IOException {
    String refusal = "429 Too Many\r\nConnection: close\r\nContent-Length: 0\r\nRetry-After: ";
    var server =
        new Server(
            ProfileStore.at(home, "test").trust(),
            "http://127.0.0.1:" + listener.getLocalPort(),
            null);
    Future<Long> answers =
        Waiting.start(
            () -> serve(refusal + "1\r\n\r\n", true) + serve(refusal + "31\r\n\r\n", true));

    assertThatThrownBy(() -> server.run(Request.post("/")))
        .isInstanceOf(RolesealException.Unreachable.class)
        .hasMessageContaining("429");
    assertThat(answers).succeedsWithin(Duration.ofSeconds(10));
  }

  @Test
  void aQueryKeepsTextAsTextAndOutOfTheAddress() {
    Request request = Request.get("/f").with("name", "a b+&é#").with("id", null).with("after", "=");
    assertThat(request.query()).isEqualTo("name=a%20b%2B%26%C3%A9%23&after=%3D");
    assertThat(request.address()).isEqualTo("/f?name=Roleseal-Query&after=Roleseal-Query");
  }

  private Exchange send(Request request) throws IOException {
    return Exchange.send(
        ProfileStore.at(home, "test").trust(),
        "http://127.0.0.1:" + listener.getLocalPort(),
        request,
        null);
  }

  private void answer(String text, boolean hangUp) {
    Future<Long> _ = Waiting.start(() -> serve(text, hangUp));
  }

  private long serve(String text, boolean hangUp) throws IOException {
    try (Socket socket = listener.accept()) {
      socket.getOutputStream().write(("HTTP/1.1 " + text).getBytes(US_ASCII));
      if (hangUp) {
        socket.shutdownOutput();
      }
      return socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    }
  }

  private int serveAndClose(String text) throws IOException {
    try (Socket socket = listener.accept()) {
      int heard = socket.getInputStream().read(new byte[4096]);
      socket.getOutputStream().write(("HTTP/1.1 " + text).getBytes(US_ASCII));
      return heard;
    }
  }
}

package org.roleseal.client.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.client.io.Waiting;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.crypto.Secret;

class WaitingForATurnTest {
  private static final String BUSY = "429 Too Many\r\nRetry-After: ";

  @TempDir Path home;

  @Test
  void tokensThatRunOutDuringTheWaitAreReplaced() throws IOException {
    assertThat(tokensSent("401 No", BUSY + 1, "401 No", "204 Done"))
        .containsExactly("0", "1", "1", "2");
  }

  @Test
  void aRequestThatStalledIsSentAgain() throws IOException {
    assertThat(tokensSent("408 Stalled", "204 Done")).hasSize(2);
  }

  @Test
  @Tag("long")
  void theWaitOutlastsHalfAMinute() throws IOException {
    assertThat(tokensSent(BUSY + 30, BUSY + 1, "204 Done")).hasSize(3);
  }

  /** Makes one call, which gets these answers in turn and must succeed. */
  private List<String> tokensSent(String... answers) throws IOException {
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      List<String> tokens = new ArrayList<>();
      Future<List<String>> serving = Waiting.start(() -> serve(listener, answers, tokens));
      var renewals = new AtomicInteger();
      Server.TokenSource source =
          refused ->
              Secret.owning(("" + renewals.addAndGet(refused == null ? 0 : 1)).getBytes(US_ASCII));
      String address = "http://127.0.0.1:" + listener.getLocalPort();

      new Server(ProfileStore.at(home, "test").trust(), address, source).run(Request.get("/"));

      assertThat(serving).succeedsWithin(Duration.ofSeconds(10));
      return tokens;
    }
  }

  private static List<String> serve(ServerSocket listener, String[] answers, List<String> tokens)
      throws IOException {
    for (String answer : answers) {
      try (Socket socket = listener.accept()) {
        new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII))
            .lines()
            .takeWhile(line -> !line.isEmpty())
            .filter(line -> line.startsWith("Authorization: "))
            .forEach(line -> tokens.add(line.substring(line.lastIndexOf(' ') + 1)));
        String head = "HTTP/1.1 " + answer + "\r\nConnection: close\r\nContent-Length: 0\r\n\r\n";
        socket.getOutputStream().write(head.getBytes(US_ASCII));
      }
    }
    return tokens;
  }
}

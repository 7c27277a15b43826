package org.roleseal.cli.drive.webdav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The server on a local folder that holds {@code note}, and has {@code secret} beside it. */
abstract class Serving {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final List<Throwable> faults = new CopyOnWriteArrayList<>();

  @TempDir Path outside;
  Path folder;
  WebDavServer server;
  volatile Instant now = Instant.EPOCH;

  @BeforeEach
  void serve() throws IOException {
    Files.writeString(outside.resolve("secret"), "not served");
    folder = Files.createDirectory(outside.resolve("served"));
    Files.writeString(folder.resolve("note"), "0123456789");
    server = new WebDavServer(folder, 0, () -> now, faults::add);
  }

  @AfterEach
  void stop() {
    server.close();
    assertThat(faults).isEmpty();
  }

  /** The headers are names and values in turn. */
  HttpResponse<String> send(String method, String path, String body, String... headers)
      throws IOException, InterruptedException {
    var request =
        HttpRequest.newBuilder(URI.create(server.url() + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .header("Authorization", authorization());
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  int status(String method, String path, String body, String... headers)
      throws IOException, InterruptedException {
    return send(method, path, body, headers).statusCode();
  }

  /** For a request that the JDK's client would not send. Gives the whole answer. */
  String sendRaw(String request) throws IOException {
    try (Socket socket = new Socket(server.url().getHost(), server.url().getPort())) {
      socket.getOutputStream().write(request.getBytes(ISO_8859_1));
      socket.shutdownOutput();
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }

  String authorization() {
    return basic(Credentials.USER, server.credentials().password().reveal());
  }

  static String basic(String user, String password) {
    return "Basic "
        + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(ISO_8859_1));
  }

  static String header(HttpResponse<?> answer, String name) {
    return answer.headers().firstValue(name).orElseThrow();
  }
}

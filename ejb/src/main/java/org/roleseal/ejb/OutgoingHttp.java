package org.roleseal.ejb;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Calls to another server, which may be slow or dishonest. No redirect is followed. */
public final class OutgoingHttp implements AutoCloseable {
  private final HttpClient client;

  public OutgoingHttp(Duration connectPatience) {
    client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(connectPatience)
            .build();
  }

  /** The whole answer. It fails if that is longer, or takes longer, than is allowed. */
  public CompletableFuture<HttpResponse<byte[]>> fetch(
      HttpRequest.Builder request, long maxLength, Duration patience) {
    return client
        .sendAsync(
            request.timeout(patience).build(),
            BodyHandlers.limiting(BodyHandlers.ofByteArray(), maxLength))
        // A request's own time-out ends with the answer's headers.
        .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Only the wait for the headers is bounded. */
  public HttpResponse<InputStream> open(HttpRequest.Builder request, Duration patience)
      throws IOException, InterruptedException {
    return client.send(request.timeout(patience).build(), BodyHandlers.ofInputStream());
  }

  /** Does not wait for calls that are on their way. */
  @Override
  public void close() {
    client.shutdownNow();
  }
}

package org.roleseal.ejb.limits;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.roleseal.api.outbound.CircuitBreaker;
import org.roleseal.api.outbound.ForwardProxy;
import org.roleseal.api.outbound.Proxies;

/**
 * Calls to other servers, which may be slow or dishonest. Each server has a {@link CircuitBreaker}
 * of its own, and is reached through the proxy that the environment names. No redirect is followed.
 */
public final class OutgoingHttp implements AutoCloseable {
  /** Together they leave a good third of the workers to requests that need no such server. */
  private static final int CALLS = 16;

  private static final int WAITING = 24;

  private final Proxies proxies = Proxies.ofProcess();
  private final HttpClient client;
  private final UnaryOperator<URI> probeFor;
  private final LoadingCache<URI, CircuitBreaker> breakers =
      Caffeine.newBuilder()
          .expireAfterAccess(Duration.ofHours(1))
          .build(probe -> new CircuitBreaker(CALLS, WAITING, () -> answers(probe)));

  /**
   * @param probeFor gives, for a call's address, one at the same server that is cheap to GET
   */
  public OutgoingHttp(Duration connectPatience, UnaryOperator<URI> probeFor) {
    this.probeFor = probeFor;
    client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(connectPatience)
            .proxy(proxies.selector())
            .build();
  }

  /** The whole answer. It fails if that is longer, or takes longer, than is allowed. */
  public CompletableFuture<HttpResponse<byte[]>> fetch(
      HttpRequest.Builder request, long maxLength, Duration patience) {
    return guarded(request, BodyHandlers.limiting(BodyHandlers.ofByteArray(), maxLength), patience);
  }

  /** Only the wait for the headers is bounded. */
  public CompletableFuture<HttpResponse<InputStream>> open(
      HttpRequest.Builder request, Duration patience) {
    return guarded(request, BodyHandlers.ofInputStream(), patience);
  }

  /** Words for an error that name the proxy on the way, if there is one. */
  public String route(URI address) {
    return proxies.route(address);
  }

  /** Does not wait for calls that are on their way. */
  @Override
  public void close() {
    client.shutdownNow();
  }

  private <T> CompletableFuture<HttpResponse<T>> guarded(
      HttpRequest.Builder builder, BodyHandler<T> body, Duration patience) {
    HttpRequest request = builder.timeout(patience).build();
    try {
      CircuitBreaker.Permit permit = breakers.get(probeFor.apply(request.uri())).acquire();
      // Composed, so that the permit is also ended if sending throws.
      return CompletableFuture.completedFuture(request)
          .thenCompose(_ -> send(request, body, patience))
          .whenComplete((_, failure) -> permit.end(failure == null));
    } catch (IOException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private boolean answers(URI probe) {
    Duration patience = CircuitBreaker.PROBE_PATIENCE;
    return send(
            HttpRequest.newBuilder(probe).timeout(patience).build(),
            BodyHandlers.limiting(BodyHandlers.discarding(), 1 << 16),
            patience)
        .handle((_, failure) -> failure == null)
        .join();
  }

  private <T> CompletableFuture<HttpResponse<T>> send(
      HttpRequest request, BodyHandler<T> body, Duration patience) {
    HttpRequest.Builder sent = HttpRequest.newBuilder(request, (_, _) -> true);
    // The JDK gives this header to the proxy alone.
    proxies
        .forAddress(request.uri())
        .flatMap(ForwardProxy::authorization)
        .ifPresent(login -> sent.header("Proxy-Authorization", login));
    return client
        .sendAsync(sent.build(), body)
        // A request's own time-out ends with the answer's headers.
        .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
        .thenApply(OutgoingHttp::pastTheProxy);
  }

  private static <T> HttpResponse<T> pastTheProxy(HttpResponse<T> answer) {
    if (answer.statusCode() == HttpURLConnection.HTTP_PROXY_AUTH) {
      throw new CompletionException(new IOException("The proxy wants another user or password."));
    }
    return answer;
  }
}

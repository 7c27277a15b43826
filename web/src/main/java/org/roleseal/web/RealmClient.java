package org.roleseal.web;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import org.apache.http.HttpHost;
import org.apache.http.HttpVersion;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.entity.ByteArrayEntity;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.message.BasicHttpResponse;
import org.apache.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;
import org.roleseal.ejb.limits.OutgoingHttp;

/**
 * Fetches the realm's description and keys for the container, whose own client knows no proxy's
 * password. Every request with a token waits meanwhile, so keys that the container already has are
 * not awaited for long: it goes on with those, and takes a late answer when it next asks.
 */
final class RealmClient extends CloseableHttpClient {
  private static final Logger LOG = Logger.getLogger(RealmClient.class.getName());
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final Duration PATIENCE_AGAIN = Duration.ofSeconds(2);
  private static final long MAX_LENGTH = 1 << 20;

  /** Its callers share one time-out, which the second future has. */
  private record Fetch(
      CompletableFuture<HttpResponse<byte[]>> answer,
      CompletableFuture<HttpResponse<byte[]>> inTime) {}

  private final OutgoingHttp http = new OutgoingHttp(PATIENCE, address -> address);
  private final Set<URI> fetchedBefore = ConcurrentHashMap.newKeySet();
  private final Cache<URI, Fetch> unused =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(2)).build();

  @Override
  protected CloseableHttpResponse doExecute(
      HttpHost host, org.apache.http.HttpRequest request, @Nullable HttpContext context)
      throws IOException {
    URI address = URI.create(request.getRequestLine().getUri());
    Fetch fetch = unused.getIfPresent(address);
    if (fetch == null || fetch.answer().isCompletedExceptionally()) {
      fetch = begin(address);
      unused.put(address, fetch);
    }
    try {
      HttpResponse<byte[]> answer =
          (fetch.answer().isDone() ? fetch.answer() : fetch.inTime()).join();
      unused.invalidate(address);
      if (answer.statusCode() == 200) {
        fetchedBefore.add(address);
      }
      return new Answer(answer);
    } catch (CompletionException e) {
      String sentence = "Keycloak does not answer at " + address + http.route(address);
      LOG.warning(() -> sentence + ": " + e.getCause());
      throw new IOException(sentence, e);
    }
  }

  private Fetch begin(URI address) {
    var request = HttpRequest.newBuilder(address).header("Accept", "application/json");
    CompletableFuture<HttpResponse<byte[]>> answer = http.fetch(request, MAX_LENGTH, PATIENCE);
    Duration wait = fetchedBefore.contains(address) ? PATIENCE_AGAIN : PATIENCE;
    return new Fetch(answer, answer.copy().orTimeout(wait.toMillis(), MILLISECONDS));
  }

  @Override
  public void close() {
    http.close();
  }

  @Override
  @SuppressWarnings("deprecation") // The superclass demands it, and the container never calls it.
  public org.apache.http.params.HttpParams getParams() {
    throw new UnsupportedOperationException();
  }

  @Override
  @SuppressWarnings("deprecation") // Likewise.
  public org.apache.http.conn.ClientConnectionManager getConnectionManager() {
    throw new UnsupportedOperationException();
  }

  @SuppressWarnings("deprecation") // It inherits such methods.
  private static final class Answer extends BasicHttpResponse implements CloseableHttpResponse {
    Answer(HttpResponse<byte[]> answer) {
      super(HttpVersion.HTTP_1_1, answer.statusCode(), "HTTP " + answer.statusCode());
      setEntity(new ByteArrayEntity(answer.body()));
    }

    @Override
    public void close() {
      // All of it is in memory.
    }
  }
}

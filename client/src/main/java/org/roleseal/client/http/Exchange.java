package org.roleseal.client.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URL;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.outbound.ForwardProxy;
import org.roleseal.api.outbound.Proxies;
import org.roleseal.api.wire.DeviceHeader;
import org.roleseal.api.wire.DeviceSignature;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.QueryHeader;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.ContentRange;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.BulkStream;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Waiting;
import org.roleseal.client.profile.Trust;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;

/**
 * A request that was sent, and the body of its answer. It follows no redirect, and every failure of
 * the connection is {@link RolesealException.Unreachable}.
 *
 * <p>{@link HttpURLConnection} starts far sooner than the JDK's newer client, and times out on a
 * body that stalls.
 */
final class Exchange extends BulkStream {
  private static final int CONNECT_MILLIS = 10_000;
  private static final int SLICE = 128 << 10;
  private static final int FITS_IN_SOCKET_BUFFER = 8 << 10;

  private static final Duration LONGEST_DOCUMENT = Duration.ofMinutes(5);

  private final String server;
  private final @Nullable ForwardProxy proxy;
  private final HttpURLConnection connection;
  private InputStream body = InputStream.nullInputStream();
  private int status;
  private long promised;
  private long received;

  private Exchange(Trust trust, URI address) throws IOException {
    server = address.getScheme() + "://" + address.getRawAuthority();
    try {
      proxy = Proxies.ofProcess().forAddress(address).orElse(null);
    } catch (InvalidInputException e) {
      throw new RolesealException.Unreachable(String.valueOf(e.getMessage()), false);
    }
    URL url = address.toURL();
    connection =
        (HttpURLConnection)
            (proxy == null ? url.openConnection() : url.openConnection(proxy.asProxy()));
    if (connection instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(trust.sockets());
    }
  }

  static Exchange send(Trust trust, String base, Request request, @Nullable Secret token)
      throws IOException {
    Exchange exchange = new Exchange(trust, URI.create(base + request.address()));
    try {
      exchange.prepare(request, token);
      exchange.transmit(request);
      return exchange;
    } catch (IOException e) {
      throw exchange.broken(e);
    }
  }

  int status() {
    return status;
  }

  boolean succeeded() {
    return status / 100 == 2;
  }

  /** How long a caller who has made too many requests is asked to wait, if that is the answer. */
  Optional<Duration> retryAfter() {
    return Optional.ofNullable(status == 429 ? connection.getHeaderField("Retry-After") : null)
        .filter(seconds -> seconds.matches("[1-9]\\d{0,8}"))
        .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)));
  }

  /** The time by the server's clock, if it says. */
  Optional<Instant> date() {
    return Optional.of(connection.getDate())
        .filter(millis -> millis > 0)
        .map(Instant::ofEpochMilli);
  }

  /** The length of the body, or -1 if the server does not say. */
  long length() {
    return promised;
  }

  /** Which bytes a partial answer holds; empty for a whole one. */
  Optional<ContentRange> span() throws RolesealException {
    if (status != HttpURLConnection.HTTP_PARTIAL) {
      return Optional.empty();
    }
    return Optional.of(
        ContentRange.parse(connection.getHeaderField(ContentRange.HEADER))
            .orElseThrow(() -> unexpected("a part of a file without saying which")));
  }

  /** The whole body, which is bounded in length and in time. */
  byte[] document(int maxLength) throws IOException {
    long deadline = System.nanoTime() + LONGEST_DOCUMENT.toNanos();
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    byte[] block = new byte[8 << 10];
    for (int count; (count = read(block, 0, block.length)) >= 0; ) {
      whole.write(block, 0, count);
      if (whole.size() > maxLength) {
        throw unexpected("an answer that is too long");
      } else if (System.nanoTime() - deadline > 0) {
        throw broken(new SocketTimeoutException());
      }
    }
    return whole.toByteArray();
  }

  <T> T json(Function<byte[], T> parser) throws IOException {
    try {
      return parser.apply(document(Json.MAX_ANSWER_LENGTH));
    } catch (InvalidInputException e) {
      throw Failures.caused(unexpected("an answer that this program cannot read"), e);
    }
  }

  /** The body as this record, if it is one: an error may as well come from a proxy on the way. */
  <T> Optional<T> error(Class<T> type) throws IOException {
    try {
      return Optional.of(json(bytes -> Json.read(bytes, type)));
    } catch (RolesealException.Unexpected e) {
      return Optional.empty();
    }
  }

  /** The failure to report when the answer has an error status and no readable problem. */
  RolesealException failure() {
    return switch (status) {
      case 403 ->
          new RolesealException.NotAllowed(
              "The server at " + server + " does not allow this: ask an administrator.");
      case 429, 502, 503, 504 ->
          new RolesealException.Unreachable(
              "The server at %s is not available (HTTP %d): try again later."
                  .formatted(server, status),
              true);
      default ->
          unexpected(status / 100 == 3 ? "a redirect, which is never followed" : "HTTP " + status);
    };
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      int count = body.read(into, offset, length);
      if (count < 0 && received < promised) {
        throw new IOException("The answer ended early.");
      }
      received += Math.max(count, 0);
      return count;
    } catch (IOException e) {
      throw broken(e);
    }
  }

  @Override
  public void close() {
    try {
      body.close();
    } catch (IOException e) {
      connection.disconnect();
    }
  }

  private void prepare(Request request, @Nullable Secret token) throws IOException {
    connection.setRequestMethod(request.method());
    connection.setInstanceFollowRedirects(false);
    connection.setUseCaches(false);
    connection.setAuthenticator(KeptConnections.forRequest(request));
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setReadTimeout((int) request.timeout().toMillis());
    connection.setRequestProperty("Accept", "application/json, */*");
    if (request.query() != null) {
      connection.setRequestProperty(QueryHeader.NAME, request.query());
    }
    if (request.range() != null) {
      connection.setRequestProperty(ByteRange.HEADER, request.range().toString());
    }
    if (request.device() != null) {
      connection.setRequestProperty(DeviceHeader.NAME, request.device());
    }
    if (request.signature() != null) {
      connection.setRequestProperty(DeviceSignature.HEADER, request.signature());
    }
    if (token != null) {
      connection.setRequestProperty(
          "Authorization", "Bearer " + new String(token.reveal(), US_ASCII));
    }
  }

  private void transmit(Request request) throws IOException {
    Request.Body content = request.body();
    if (content != null) {
      connection.setRequestProperty("Content-Type", content.mediaType());
      connection.setDoOutput(true);
      // Streaming also keeps the JDK from sending a POST again on its own.
      connection.setFixedLengthStreamingMode(content.content().remaining());
      write(connection.getOutputStream(), content.content(), request.timeout());
    } else if (!request.method().equals("GET")) {
      connection.setRequestProperty("Content-Type", "application/json");
      connection.setDoOutput(true);
      connection.setFixedLengthStreamingMode(0);
      connection.getOutputStream().close();
    }
    status = connection.getResponseCode();
    if (proxy != null && status == HttpURLConnection.HTTP_PROXY_AUTH) {
      // Of a tunnel's refusals, the JDK gives this one alone as if it were the server's answer.
      throw new ProxyFailures.LoginRefused();
    }
    InputStream stream = status < 400 ? connection.getInputStream() : connection.getErrorStream();
    if (stream != null) {
      body = stream;
      promised = connection.getContentLengthLong();
    }
  }

  /**
   * A socket has no time-out for writing, so another thread writes a long body while this one
   * checks that it advances.
   */
  private static void write(OutputStream out, ByteBuffer content, Duration timeout)
      throws IOException {
    AtomicInteger written = new AtomicInteger();
    if (content.remaining() <= FITS_IN_SOCKET_BUFFER) {
      writeSlices(out, content.duplicate(), written);
      return;
    }
    Future<Integer> writing = Waiting.start(() -> writeSlices(out, content.duplicate(), written));
    for (int before = 0; !Waiting.await(writing, timeout); before = written.get()) {
      if (written.get() == before) {
        writing.cancel(true);
        throw new SocketTimeoutException();
      }
    }
  }

  private static int writeSlices(OutputStream out, ByteBuffer content, AtomicInteger written)
      throws IOException {
    while (content.hasRemaining()) {
      int count = Math.min(SLICE, content.remaining());
      out.write(content.array(), content.arrayOffset() + content.position(), count);
      content.position(content.position() + count);
      written.addAndGet(count);
    }
    out.close();
    return written.get();
  }

  private IOException broken(IOException cause) {
    KeptConnections.discard();
    if (Thread.currentThread().isInterrupted()) {
      return new InterruptedIOException("The request was interrupted.");
    }
    RolesealException ofProxy =
        proxy == null ? null : ProxyFailures.of(proxy, server, cause).orElse(null);
    if (ofProxy != null) {
      return Failures.caused(ofProxy, cause);
    }
    String where = proxy == null ? server : server + ", behind " + proxy + ",";
    String reason =
        switch (cause) {
          case SocketTimeoutException _ -> "does not answer in time: try again later";
          case UnknownHostException _ ->
              "cannot be reached, as its name is unknown: check the address";
          case SSLHandshakeException e -> "cannot be reached securely, as " + Trust.advice(e);
          case ConnectException _ -> "cannot be reached: check the address and that it is running";
          default -> "cannot be reached, as the connection broke: try again";
        };
    boolean isTransient =
        !(cause instanceof SocketTimeoutException || cause instanceof SSLHandshakeException);
    return Failures.caused(
        new RolesealException.Unreachable(
            "The server at " + where + " " + reason + ".", isTransient),
        cause);
  }

  private RolesealException unexpected(String what) {
    return new RolesealException.Unexpected(
        "The server at "
            + server
            + " sent "
            + what
            + ": check the address, or tell its administrator.");
  }
}

package org.roleseal.cli.drive.webdav;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.roleseal.cli.drive.webdav.Rejection.BAD_GATEWAY;
import static org.roleseal.cli.drive.webdav.Rejection.BAD_REQUEST;

import com.sun.net.httpserver.HttpExchange;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** One request and its answer. */
final class Request {
  static final int OK = 200;
  static final int CREATED = 201;
  static final int NO_CONTENT = 204;
  static final int PARTIAL_CONTENT = 206;
  static final int MULTI_STATUS = 207;
  static final int NOT_MODIFIED = 304;

  static final int INFINITY = Integer.MAX_VALUE;
  static final String TEXT = "text/plain; charset=utf-8";

  private static final int NO_BODY = -1;
  private static final int CHUNKED = 0;

  private final HttpExchange exchange;

  Request(HttpExchange exchange) {
    this.exchange = exchange;
    // Nothing that is served runs as a page, is embedded in one, or is kept in a browser's cache.
    addHeader("Content-Security-Policy", "sandbox; default-src 'none'; frame-ancestors 'none'");
    addHeader("X-Content-Type-Options", "nosniff");
    addHeader("Cross-Origin-Resource-Policy", "same-origin");
    addHeader("Cache-Control", "no-store");
  }

  String method() {
    return exchange.getRequestMethod();
  }

  boolean isHead() {
    return method().equals("HEAD");
  }

  URI address() {
    return exchange.getRequestURI();
  }

  Location location() {
    return Location.of(address());
  }

  /** For an address in a header. */
  Location locate(String text) {
    try {
      URI other = new URI(text);
      if (!isOwn(other)) {
        throw new Rejection(BAD_GATEWAY, "That address is not on this drive.");
      }
      return Location.of(other);
    } catch (URISyntaxException e) {
      throw new Rejection(BAD_REQUEST, "A header has an address that cannot be read.");
    }
  }

  boolean isOwn(URI other) {
    return other.getRawAuthority() == null
        || isOwnOrigin(other.getScheme() + "://" + other.getRawAuthority());
  }

  boolean isOwnOrigin(String origin) {
    int port = exchange.getLocalAddress().getPort();
    return Stream.of("http://127.0.0.1", "http://localhost")
        .flatMap(host -> port == 80 ? Stream.of(host, host + ":80") : Stream.of(host + ":" + port))
        .anyMatch(origin::equalsIgnoreCase);
  }

  List<String> headers(String name) {
    return exchange.getRequestHeaders().getOrDefault(name, List.of());
  }

  Optional<String> header(String name) {
    return headers(name).stream().reduce((one, next) -> one + ", " + next);
  }

  int depth() {
    return switch (header("Depth").orElse("infinity").toLowerCase(Locale.ROOT)) {
      case "0" -> 0;
      case "1" -> 1;
      case "infinity" -> INFINITY;
      default -> throw new Rejection(BAD_REQUEST, "Depth must be 0, 1 or infinity.");
    };
  }

  InputStream body() {
    return exchange.getRequestBody();
  }

  void addHeader(String name, String value) {
    exchange.getResponseHeaders().add(name, value);
  }

  boolean isAnswered() {
    return exchange.getResponseCode() > 0;
  }

  void answer(int status) throws IOException {
    exchange.sendResponseHeaders(status, NO_BODY);
  }

  void answer(int status, String type, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    begin(status, type, bytes.length).write(bytes);
  }

  /** Begins an answer of this many bytes. For HEAD, what is written goes nowhere. */
  OutputStream begin(int status, String type, long length) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    if (isHead() || length == 0) {
      addHeader("Content-Length", Long.toString(length));
      answer(status);
      return OutputStream.nullOutputStream();
    }
    exchange.sendResponseHeaders(status, length);
    return exchange.getResponseBody();
  }

  /**
   * Begins a text of unknown length. The caller flushes it and never closes it, so that an answer
   * which fails half way does not end like a whole one.
   */
  Writer beginText(int status, String type) throws IOException {
    addHeader("Content-Type", type);
    exchange.sendResponseHeaders(status, CHUNKED);
    return new BufferedWriter(new OutputStreamWriter(exchange.getResponseBody(), UTF_8), 1 << 16);
  }
}

package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Rejection.FORBIDDEN;
import static org.roleseal.cli.drive.webdav.Rejection.METHOD_NOT_ALLOWED;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** Serves a folder on 127.0.0.1, to those who have the password that it makes. */
final class WebDavServer implements AutoCloseable {
  private static final String READING = "OPTIONS, GET, HEAD, PROPFIND";
  private static final String ALL =
      READING + ", PUT, MKCOL, DELETE, COPY, MOVE, PROPPATCH, LOCK, UNLOCK";

  /** Each has buffers, so more wait their turn. */
  private static final int REQUESTS_AT_ONCE = 32;

  private static final int SECONDS_TO_FINISH = 5;

  private final Credentials credentials = new Credentials();
  private final Admission admission = new Admission(credentials);
  private final Semaphore turns = new Semaphore(REQUESTS_AT_ONCE, true);
  private final Share share;
  private final Consumer<Throwable> faults;
  private final HttpServer server;

  /**
   * Starts it.
   *
   * @param port or 0 for any free one
   * @param faults hears of what no caller or server can have caused
   */
  WebDavServer(Path root, int port, InstantSource clock, Consumer<Throwable> faults)
      throws IOException {
    this.share = new Share(root, clock);
    this.faults = faults;
    server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), port), 0);
    server.createContext("/", this::handle);
    server.setExecutor(Thread::startVirtualThread);
    server.start();
  }

  URI url() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
  }

  Credentials credentials() {
    return credentials;
  }

  @Override
  public void close() {
    server.stop(SECONDS_TO_FINISH);
  }

  private void handle(HttpExchange exchange) throws IOException {
    Request request = new Request(exchange);
    try {
      admission.check(request);
      answerInTurn(request);
    } catch (IOException | RuntimeException e) {
      Rejection rejection = Rejection.of(e, faults);
      if (request.isAnswered()) {
        // The server then hangs up, which tells the caller that the answer is not whole.
        throw e;
      }
      if (rejection.status() == METHOD_NOT_ALLOWED) {
        request.addHeader("Allow", allowed());
      }
      request.answer(rejection.status(), Request.TEXT, rejection.getMessage() + "\n");
    }
    exchange.close();
  }

  private void answerInTurn(Request request) throws IOException {
    turns.acquireUninterruptibly();
    try {
      switch (request.method()) {
        case "OPTIONS" -> describe(request);
        case "GET", "HEAD" -> new Reading(share).get(request);
        case "PROPFIND" -> new PropertyFinding(share).find(request);
        default -> change(request);
      }
    } finally {
      turns.release();
    }
  }

  private void change(Request request) throws IOException {
    if (share.isReadOnly()) {
      throw new Rejection(FORBIDDEN, "This drive is served with --read-only.");
    }
    switch (request.method()) {
      case "PUT" -> new Writing(share).put(request);
      case "MKCOL" -> new Writing(share).makeFolder(request);
      case "DELETE" -> new Writing(share).delete(request);
      case "COPY" -> new Copying(share).copy(request);
      case "MOVE" -> new Copying(share).move(request);
      case "PROPPATCH" -> new PropertySetting(share).set(request);
      case "LOCK" -> new Locking(share).lock(request);
      case "UNLOCK" -> new Locking(share).unlock(request);
      default -> throw new Rejection(METHOD_NOT_ALLOWED, "WebDAV has no such method.");
    }
  }

  /** macOS mounts read-only what has no class 2, and Office writes only with the last header. */
  private void describe(Request request) throws IOException {
    request.addHeader("Allow", allowed());
    request.addHeader("DAV", share.isReadOnly() ? "1" : "1, 2");
    request.addHeader("MS-Author-Via", "DAV");
    request.answer(Request.OK);
  }

  private String allowed() {
    return share.isReadOnly() ? READING : ALL;
  }
}

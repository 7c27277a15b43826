package org.roleseal.ejb.siem;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.roleseal.settings.SiemSettings;

/** One connection by syslog over TLS (RFC 5425), which acknowledges nothing. */
final class SyslogConnection implements Closeable {
  private static final Duration CONNECT_PATIENCE = Duration.ofSeconds(10);

  /** For the receiver to store what it has read. */
  private static final Duration SETTLING = Duration.ofSeconds(2);

  /** A write has no time-out of its own, so the whole connection has one. */
  private static final Duration LONGEST_LIFE = Duration.ofSeconds(50);

  /** The facility "log audit". */
  private static final int FACILITY = 13;

  private static final int NOTICE = 5;
  private static final int INFORMATIONAL = 6;

  private final SSLSocket tls;
  private final CompletableFuture<Boolean> ended;
  private final OutputStream out;
  private final String sender;

  private SyslogConnection(SSLSocket tls, CompletableFuture<Boolean> ended, String sender)
      throws IOException {
    this.tls = tls;
    this.ended = ended;
    this.sender = sender;
    out = new BufferedOutputStream(tls.getOutputStream());
  }

  /** Fails unless the receiver's certificate is trusted, and is for the host that was set. */
  static SyslogConnection open(SiemSettings siem, String sender) throws IOException {
    Socket plain = new Socket(Proxy.NO_PROXY);
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    var _ =
        ended
            .orTimeout(LONGEST_LIFE.toSeconds(), TimeUnit.SECONDS)
            .whenComplete((_, _) -> drop(plain));
    try {
      plain.connect(
          new InetSocketAddress(siem.host(), siem.port()), (int) CONNECT_PATIENCE.toMillis());
      var tls =
          (SSLSocket)
              siem.tls().getSocketFactory().createSocket(plain, siem.host(), siem.port(), true);
      SSLParameters parameters = tls.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      tls.setSSLParameters(parameters);
      tls.setSoTimeout((int) CONNECT_PATIENCE.toMillis());
      tls.startHandshake();
      return new SyslogConnection(tls, ended, sender);
    } catch (IOException | RuntimeException e) {
      ended.complete(true);
      throw e;
    }
  }

  void send(EcsEvent event) throws IOException {
    int priority = Byte.SIZE * FACILITY + (event.failed() ? NOTICE : INFORMATIONAL);
    byte[] header =
        "<%s>1 %s %s roleseal - %s - "
            .formatted(priority, event.time(), sender, event.dataset())
            .getBytes(US_ASCII);
    byte[] json = event.json();
    out.write((header.length + json.length + " ").getBytes(US_ASCII));
    out.write(header);
    out.write(json);
  }

  /**
   * Fails unless the receiver keeps the connection open for a while, and then closes it when asked.
   * One that dies closes it too early, or resets it with that request unread.
   */
  void end() throws IOException {
    out.flush();
    if (endsWithin(SETTLING)) {
      throw new EOFException("It hung up, as when it stops or refuses this server's certificate.");
    }
    tls.shutdownOutput();
    if (!endsWithin(LONGEST_LIFE) || ended.isDone()) {
      throw new SocketTimeoutException("It did not read all that was sent.");
    }
  }

  @Override
  public void close() {
    ended.complete(true);
  }

  private boolean endsWithin(Duration time) throws IOException {
    tls.setSoTimeout((int) time.toMillis());
    try {
      if (tls.getInputStream().read() >= 0) {
        throw new IOException("It answered, which no syslog receiver does: check the port.");
      }
      return true;
    } catch (SocketTimeoutException _) {
      return false;
    }
  }

  private static void drop(Socket socket) {
    try {
      socket.close();
    } catch (IOException _) {
      // Nothing counts as delivered by closing.
    }
  }
}

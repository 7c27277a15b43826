package org.roleseal.inprocess.simulation;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.function.Consumer;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.api.wire.federation.Federation;

/**
 * Stands in front of a public zone, and hands each call of its authority to a carrier.
 *
 * <p>A call that gets no answer fails with 502, as behind a proxy. A broken connection would trip
 * the sender's circuit breaker, which goes by the system's clock.
 */
final class Network extends HttpFilter implements AutoCloseable {
  private static final String SEAM = ServerAddress.API_ROOT + "/seam";
  private static final String CARRIED = "Carried";

  /** One signed call, which can reach the gateway at any time and any number of times. */
  final class Packet {
    private final HttpRequest request;
    private final HttpServletResponse sender;

    private Packet(HttpServletRequest call, HttpServletResponse sender) throws IOException {
      this.sender = sender;
      request =
          HttpRequest.newBuilder(gateway.resolve(SEAM))
              .POST(HttpRequest.BodyPublishers.ofByteArray(call.getInputStream().readAllBytes()))
              .header("Content-Type", call.getContentType())
              .header(Federation.SIGNATURE_HEADER, call.getHeader(Federation.SIGNATURE_HEADER))
              .header(CARRIED, "true")
              .build();
    }

    /** The gateway gets it, and the sender hears nothing of that. */
    HttpResponse<byte[]> arrive() {
      return client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
    }

    /** The gateway gets it, and the sender gets the answer. Only while the sender waits. */
    void arriveAndAnswer() {
      HttpResponse<byte[]> answer = arrive();
      sender.setStatus(answer.statusCode());
      answer
          .headers()
          .firstValue(Federation.SIGNATURE_HEADER)
          .ifPresent(signature -> sender.setHeader(Federation.SIGNATURE_HEADER, signature));
      try {
        sender.getOutputStream().write(answer.body());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final URI gateway;

  private volatile Consumer<Packet> carrier = Packet::arriveAndAnswer;

  Network(URI gateway) {
    this.gateway = gateway;
  }

  void carryBy(Consumer<Packet> carrier) {
    this.carrier = carrier;
  }

  @Override
  public void close() {
    client.shutdownNow();
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (request.getRequestURI().equals(SEAM) && request.getHeader(CARRIED) == null) {
      response.setStatus(HttpServletResponse.SC_BAD_GATEWAY);
      carrier.accept(new Packet(request, response));
    } else {
      chain.doFilter(request, response);
    }
  }
}

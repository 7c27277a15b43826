package org.roleseal.ejb.seam;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.CompletionException;
import java.util.logging.Logger;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Problem;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.api.wire.Zone;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.signing.ZoneRequest;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.ClientAddress;
import org.roleseal.ejb.limits.OutgoingHttp;
import org.roleseal.ejb.operations.RequestId;
import org.roleseal.settings.Settings;

/** Sends a signed call to the other zone, and believes only an answer that it has signed. */
@ApplicationScoped
class PeerHttp {
  private static final Logger LOG = Logger.getLogger(PeerHttp.class.getName());
  private static final Duration CONNECT_PATIENCE = Duration.ofSeconds(5);
  private static final Duration PATIENCE = Duration.ofSeconds(45);

  @Inject private Settings settings;
  @Inject private ZoneKeys keys;
  @Inject private InstantSource clock;

  private OutgoingHttp http;

  @PostConstruct
  void connect() {
    http = new OutgoingHttp(CONNECT_PATIENCE, _ -> at("/health/ready"));
  }

  @PreDestroy
  void disconnect() {
    http.close();
  }

  /** The other zone's refusal is thrown as if it were this one's. */
  <A> A ask(Object call, ByteBuffer part, Class<A> type) {
    byte[] json = Json.write(call);
    ZoneRequest request =
        ZoneRequest.of(call.getClass().getSimpleName(), Bytes.of(json), clock.instant());
    HttpResponse<byte[]> answer = send(request, json, part);
    check(request, answer);
    if (answer.statusCode() != 200) {
      Problem problem = Json.read(answer.body(), Problem.class);
      throw new Refusal(Fault.of(problem).orElse(Fault.INTERNAL), problem.detail());
    }
    return Json.read(answer.body(), type);
  }

  @SuppressWarnings("ByteBufferBackingArray") // It was allocated here, so its array is all of it.
  static InputStream written(ByteBuffer part) {
    return new ByteArrayInputStream(part.array(), 0, part.position());
  }

  private HttpResponse<byte[]> send(ZoneRequest signed, byte[] json, ByteBuffer part) {
    // As a stream, which the client copies piece by piece, and not all at once.
    HttpRequest.BodyPublisher body =
        HttpRequest.BodyPublishers.ofInputStream(
            () -> new SequenceInputStream(new ByteArrayInputStream(json), written(part)));
    HttpRequest.Builder request =
        HttpRequest.newBuilder(at("/seam"))
            .POST(
                HttpRequest.BodyPublishers.fromPublisher(
                    body, (long) json.length + part.position()))
            .header("Content-Type", "application/octet-stream")
            .header(Federation.SIGNATURE_HEADER, ZoneKeys.header(signed.sign(keys.own())))
            .header(RequestId.HEADER, RequestId.current());
    ClientAddress.current().ifPresent(client -> request.header(ClientAddress.SEAM_HEADER, client));
    try {
      return http.fetch(request, Json.MAX_ANSWER_LENGTH, PATIENCE).join();
    } catch (CompletionException e) {
      throw unreachable(String.valueOf(e.getCause()));
    }
  }

  private URI at(String route) {
    return URI.create(keys.peer().url() + ServerAddress.API_ROOT + route);
  }

  private void check(ZoneRequest request, HttpResponse<byte[]> answer) {
    String header = answer.headers().firstValue(Federation.SIGNATURE_HEADER).orElse(null);
    try {
      request.verifyAnswer(
          ZoneKeys.signatureIn(header),
          keys.peer().key(),
          answer.statusCode(),
          Bytes.of(answer.body()));
    } catch (DamagedException e) {
      throw unreachable(
          header == null
              ? "It answered " + answer.statusCode() + " " + unsigned(answer.body())
              : "Its answer is not signed with the key in the setting peer-key.");
    }
  }

  private static String unsigned(byte[] body) {
    try {
      return Names.quote(Json.read(body, Problem.class).detail());
    } catch (InvalidInputException e) {
      return "and is no Roleseal zone: check the setting peer-url.";
    }
  }

  /** The private zone's address stays in the log, since a partner may read the refusal. */
  private Refusal unreachable(String cause) {
    Zone other = settings.zone() == Zone.PRIVATE ? Zone.PUBLIC : Zone.PRIVATE;
    String where = keys.peer().url() + http.route(at("/seam"));
    LOG.warning(() -> "The " + other.word() + " zone at " + where + " failed. " + cause);
    return Refusal.unreachable(
        "The organisation's " + other.word() + " zone cannot be reached: try again later.");
  }
}

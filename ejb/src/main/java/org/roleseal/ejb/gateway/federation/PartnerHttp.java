package org.roleseal.ejb.gateway.federation;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.BoundedJson;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Problem;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.ContentRange;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.agreement.RequestSignature;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.files.Download;
import org.roleseal.ejb.limits.OutgoingHttp;

/** Sends signed requests to the one address that a partner's authority has named. */
@ApplicationScoped
public class PartnerHttp {
  static final String RELAY = "/federation/agreement";

  private static final Duration CONNECT_PATIENCE = Duration.ofSeconds(5);
  private static final Duration STREAM_PATIENCE = Duration.ofSeconds(60);

  @Inject private Gateway gateway;
  @Inject private InstantSource clock;

  private final Set<OrganisationId> down = ConcurrentHashMap.newKeySet();
  private OutgoingHttp http;

  @PostConstruct
  void connect() {
    http = new OutgoingHttp(CONNECT_PATIENCE, PartnerHttp::readiness);
  }

  /** It asks the partner's database too, so it hangs when the partner's other answers do. */
  private static URI readiness(URI call) {
    return URI.create(call.toString().replaceFirst("(.*)/federation/.*", "$1/health/ready"));
  }

  @PreDestroy
  void disconnect() {
    http.close();
  }

  /** A POST with a body, or else a GET. The answer fails with a {@link Refusal}. */
  CompletableFuture<byte[]> call(
      Introduction partner, String target, @Nullable Object body, Duration patience) {
    return http.fetch(request(partner, target, body), Json.MAX_ANSWER_LENGTH, patience)
        .handle(
            (response, failure) -> {
              if (failure != null) {
                down.add(partner.id());
                throw unreachable(partner);
              }
              down.remove(partner.id());
              if (response.statusCode() / 100 != 2) {
                throw refusal(partner, target, response.body());
              }
              return response.body();
            });
  }

  /** Whether the latest call to the partner got no answer. */
  boolean isDown(OrganisationId partner) {
    return down.contains(partner);
  }

  Download stream(Introduction partner, String target, @Nullable ByteRange range) {
    HttpRequest.Builder request = request(partner, target, null);
    if (range != null) {
      request.header(ByteRange.HEADER, range.toString());
    }
    try {
      HttpResponse<InputStream> response = http.open(request, STREAM_PATIENCE).join();
      InputStream body = new ReadTimeoutStream(response.body(), STREAM_PATIENCE);
      Optional<Download> download = download(response, body, range);
      if (download.isPresent()) {
        return download.get();
      }
      try (body) {
        if (response.statusCode() == 429) {
          throw new Refusal(
              Fault.TOO_MANY,
              "The partner "
                  + partner.name()
                  + " has no room for another download: try again soon.");
        }
        throw refusal(partner, target, body.readNBytes(1 << 16));
      }
    } catch (IOException | CompletionException e) {
      throw unreachable(partner);
    }
  }

  /** Empty unless the answer is all of the object, or says just what the range comes to. */
  private static Optional<Download> download(
      HttpResponse<?> response, InputStream body, @Nullable ByteRange range) {
    OptionalLong length = response.headers().firstValueAsLong("Content-Length");
    String span = response.headers().firstValue(ContentRange.HEADER).orElse("");
    if (response.statusCode() == 200 && length.isPresent()) {
      return Optional.of(new Download(length.getAsLong(), body));
    } else if (response.statusCode() == 206 && range != null) {
      return ContentRange.parse(span)
          .filter(sent -> range.within(sent.total()).equals(Optional.of(sent)))
          .map(sent -> new Download(sent.total(), sent.first(), body));
    } else if (response.statusCode() == 416 && range != null) {
      return ContentRange.parseUnsatisfied(span)
          .filter(total -> range.within(total).isEmpty())
          .map(total -> new Download(total, total, body));
    }
    return Optional.empty();
  }

  private HttpRequest.Builder request(Introduction partner, String target, @Nullable Object body) {
    String method = body == null ? "GET" : "POST";
    Bytes content = body == null ? Bytes.EMPTY : Bytes.of(Json.write(body));
    SigningKey key = gateway.signingKey();
    var signed = new RequestSignature.Request(partner.id(), method, target, content);
    Bytes signature =
        Optional.ofNullable(gateway.epoch().publication().gatewayCertificate())
            .flatMap(
                certificate ->
                    RequestSignature.signIfCertified(key, certificate, signed, clock.instant()))
            .orElseThrow(
                () ->
                    Refusal.unreachable(
                        "The gateway's new key is not certified yet: try again shortly."));
    return HttpRequest.newBuilder(
            URI.create(ServerAddress.check(partner.gateway()) + ServerAddress.API_ROOT + target))
        .method(method, HttpRequest.BodyPublishers.ofByteArray(content.toArray()))
        .header("Content-Type", "application/json")
        .header(
            Federation.SIGNATURE_HEADER, Base64.getEncoder().encodeToString(signature.toArray()));
  }

  /**
   * The partner's own refusal, passed on so that it cannot be taken for one of the reader's token.
   */
  private Refusal refusal(Introduction partner, String target, byte[] answer) {
    Problem problem;
    try {
      problem = BoundedJson.PARTNERS_ANSWER.read(answer, Problem.class);
    } catch (InvalidInputException e) {
      return unreachable(partner);
    }
    Fault fault =
        switch (Fault.of(problem).orElse(Fault.INTERNAL)) {
          // A message that was turned away at the door, as for a wrong clock, has not been heard.
          case NOT_SIGNED_IN -> target.equals(RELAY) ? Fault.UNREACHABLE : Fault.NOT_ALLOWED;
          case NOT_ALLOWED -> Fault.NOT_ALLOWED;
          case NOT_FOUND -> Fault.NOT_FOUND;
          case DAMAGED -> Fault.DAMAGED;
          case INVALID, CONFLICT, TOO_LARGE, TOO_MANY, INTERNAL, UNREACHABLE -> Fault.UNREACHABLE;
        };
    return new Refusal(
        fault, "The partner " + partner.name() + " answered " + Names.quote(problem.detail()));
  }

  private Refusal unreachable(Introduction partner) {
    return Refusal.unreachable(
        "The partner "
            + partner.name()
            + " cannot be reached at "
            + Names.printable(partner.gateway())
            + http.route(URI.create(ServerAddress.check(partner.gateway())))
            + ": try again later.");
  }
}

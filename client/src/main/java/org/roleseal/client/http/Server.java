package org.roleseal.client.http;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.DeviceSignature;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.Problem;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.api.wire.SignInSettings;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Step;
import org.roleseal.client.io.Waiting;
import org.roleseal.client.port.Refusals;
import org.roleseal.client.profile.Trust;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.device.DeviceRequest;
import org.roleseal.crypto.naming.Names;

/**
 * Sends requests to one side of an organisation with that side's tokens, and retries where that is
 * safe.
 */
public final class Server {
  /** Gives an access token, other than the one that was just refused. */
  @FunctionalInterface
  public interface TokenSource {
    Secret token(@Nullable Secret refused) throws IOException;
  }

  /** The device that makes the requests. */
  public interface Asker {
    /** Empty if the profile has no device. */
    Optional<String> id() throws IOException;

    /** Empty if it has not been approved. It is dated by the server's time, if that is known. */
    Optional<Bytes> sign(DeviceRequest request, @Nullable Instant serverTime) throws IOException;
  }

  @FunctionalInterface
  private interface Reading<T> {
    T from(Exchange answer) throws IOException;
  }

  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  /**
   * How long to wait out refusals for load. A slot may come free only when another, slow transfer
   * ends.
   */
  private static final Duration LONGEST_WAIT = Duration.ofHours(1);

  private final Trust trust;
  private final String base;
  private final @Nullable TokenSource tokens;
  private final @Nullable Asker device;

  public Server(Trust trust, String address, @Nullable TokenSource tokens) {
    this(trust, address, tokens, null);
  }

  public Server(Trust trust, String address, @Nullable TokenSource tokens, @Nullable Asker device) {
    this.trust = trust;
    this.base = ServerAddress.check(address) + ServerAddress.API_ROOT;
    this.tokens = tokens;
    this.device = device;
  }

  /** Fetches an organisation's public sign-in settings. No token goes with the request. */
  public static SignInSettings signInSettings(Trust trust, String address) throws IOException {
    try {
      return new Server(trust, address, null).call(Request.get("/sign-in"), SignInSettings.class);
    } catch (RolesealException.Unexpected | RolesealException.NotFound e) {
      throw Failures.caused(
          new RolesealException.Invalid(
              "No Roleseal sign-in answers at "
                  + Names.quote(address)
                  + ": check the address with its administrator."),
          e);
    }
  }

  Trust trust() {
    return trust;
  }

  /**
   * The server's time, or empty if it does not answer soon. Every answer has a Date header, so no
   * token is needed.
   */
  Optional<Instant> time() throws IOException {
    Request request = Request.get("/sign-in").withTimeout(Duration.ofSeconds(5));
    try (Exchange answer = Exchange.send(trust, base, request, null)) {
      return answer.date();
    } catch (RolesealException.Unreachable e) {
      return Optional.empty();
    }
  }

  <T> T call(Request request, Class<T> type) throws IOException {
    return parse(request, bytes -> Json.read(bytes, type));
  }

  <T> T parse(Request request, Function<byte[], T> parser) throws IOException {
    return read(request, answer -> answer.json(parser));
  }

  void run(Request request) throws IOException {
    read(request, Exchange::status);
  }

  Bytes bytes(Request request, int maxLength) throws IOException {
    return read(request, answer -> Bytes.of(answer.document(maxLength)));
  }

  Exchange stream(Request request) throws IOException {
    return attempt(request, () -> send(request));
  }

  /** The items of every page. */
  <T> List<T> list(Request request, Class<T> item) throws IOException {
    return BoundedListing.of(request, this, bytes -> Json.readPage(bytes, item));
  }

  /** The page after a position or, for null, the first. */
  <T> Page<T> page(Request request, @Nullable String after, Class<T> item) throws IOException {
    return parse(request.with("after", after), bytes -> Json.readPage(bytes, item));
  }

  private <T> T read(Request request, Reading<T> reading) throws IOException {
    return attempt(
        request,
        () -> {
          try (Exchange answer = send(request)) {
            return reading.from(answer);
          }
        });
  }

  private static <T> T attempt(Request request, Step<T> step) throws IOException {
    return request.repeatable() ? Waiting.retrying(step) : step.run();
  }

  /** A request that was refused with 429 has done nothing, so any may be repeated. */
  private Exchange sendWaitingOutRateLimit(Request request) throws IOException {
    for (Duration waited = Duration.ZERO; ; ) {
      Exchange answer = sendWithToken(request);
      Duration asked = answer.retryAfter().orElse(null);
      if (asked == null
          || asked.compareTo(LONGEST_PAUSE) > 0
          || waited.compareTo(LONGEST_WAIT) > 0) {
        return answer;
      }
      answer.close();
      // The pauses grow, as each try sends the whole body.
      Duration pause =
          Duration.ofMillis(
              Math.clamp(waited.toMillis() / 8, asked.toMillis(), LONGEST_PAUSE.toMillis()));
      Waiting.pause(pause);
      waited = waited.plus(pause);
    }
  }

  private Exchange sendWithToken(Request request) throws IOException {
    Secret token = tokens == null ? null : tokens.token(null);
    Exchange answer = sendSignedIfWanted(request, token);
    if (answer.status() != 401 || tokens == null) {
      return answer;
    }
    answer.close();
    return sendSignedIfWanted(request, tokens.token(token));
  }

  /** The server knows which routes need a signature. A device that cannot sign gets its refusal. */
  private Exchange sendSignedIfWanted(Request request, @Nullable Secret token) throws IOException {
    if (device == null || request.method().equals("GET")) {
      return Exchange.send(trust, base, request, token);
    }
    Exchange answer = Exchange.send(trust, base, request.signed(DeviceSignature.OFFERED), token);
    if (answer.status() != DeviceSignature.WANTED) {
      return answer;
    }
    Instant serverTime = answer.date().orElse(null);
    answer.close();
    String signature =
        device
            .sign(request.toSign(), serverTime)
            .map(signed -> Base64.getEncoder().encodeToString(signed.toArray()))
            .orElse(null);
    return Exchange.send(trust, base, request.signed(signature), token);
  }

  private Exchange send(Request unnamed) throws IOException {
    Exchange answer =
        sendWaitingOutRateLimit(device == null ? unnamed : unnamed.from(device.id().orElse(null)));
    if (answer.succeeded()) {
      return answer;
    }
    try (Exchange refusal = answer) {
      if (refusal.status() == 401 && tokens != null) {
        throw new RolesealException.NotAllowed(
            "The server does not accept this sign-in: log in again.");
      } else if (refusal.status() == 408) {
        throw new RolesealException.Unreachable(
            "The request stalled on its way to the server: try again.", true);
      } else if (refusal.status() == 416) {
        throw Failures.cutShort();
      }
      throw refusal.error(Problem.class).map(Refusals::of).orElseGet(refusal::failure);
    }
  }
}

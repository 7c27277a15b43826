package org.roleseal.client;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.Problem;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.api.wire.SignInSettings;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.naming.Names;

/** One side of an organisation, with the tokens that are for it alone. */
final class Server {
  /** Gives an access token, other than the one that was just refused. */
  @FunctionalInterface
  interface TokenSource {
    Secret token(@Nullable Secret refused) throws IOException;
  }

  @FunctionalInterface
  private interface Reading<T> {
    T from(Exchange answer) throws IOException;
  }

  private static final Duration LONGEST_THROTTLE = Duration.ofSeconds(30);

  private final Trust trust;
  private final String base;
  private final @Nullable TokenSource tokens;

  Server(Trust trust, String address, @Nullable TokenSource tokens) {
    this.trust = trust;
    this.base = ServerAddress.check(address) + ServerAddress.API_ROOT;
    this.tokens = tokens;
  }

  /** What an organisation tells anyone. No token goes with the request. */
  static SignInSettings signInSettings(Trust trust, String address) throws IOException {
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
    return HeldListing.of(request, this, bytes -> Json.readPage(bytes, item));
  }

  /** As {@link #list}, for a listing too long to hold. */
  <T> Cursor<T> cursor(Request request, Class<T> item) {
    return new Cursor<>(request, next -> parse(next, bytes -> Json.readPage(bytes, item)));
  }

  /** Fetches one page of a listing. */
  @FunctionalInterface
  interface Pages<T> {
    Page<T> fetch(Request request) throws IOException;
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

  /** A request that was refused for the caller's rate has done nothing, so any may be repeated. */
  private Exchange sendInTurn(Request request, @Nullable Secret token) throws IOException {
    for (Duration waited = Duration.ZERO; ; ) {
      Exchange answer = Exchange.send(trust, base, request, token);
      Duration pause = answer.retryAfter().orElse(null);
      if (pause == null || waited.plus(pause).compareTo(LONGEST_THROTTLE) > 0) {
        return answer;
      }
      answer.close();
      Waiting.pause(pause);
      waited = waited.plus(pause);
    }
  }

  private Exchange send(Request request) throws IOException {
    Secret token = tokens == null ? null : tokens.token(null);
    Exchange answer = sendInTurn(request, token);
    if (answer.status() == 401 && tokens != null) {
      answer.close();
      answer = sendInTurn(request, tokens.token(token));
    }
    if (answer.succeeded()) {
      return answer;
    }
    try (Exchange refusal = answer) {
      if (refusal.status() == 401 && tokens != null) {
        throw new RolesealException.NotAllowed(
            "The server does not accept this sign-in: log in again.");
      } else if (refusal.status() == 416) {
        throw Failures.cutShort();
      }
      throw refusal.error(Problem.class).map(Failures::of).orElseGet(refusal::failure);
    }
  }
}

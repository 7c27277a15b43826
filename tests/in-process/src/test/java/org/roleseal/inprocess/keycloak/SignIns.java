package org.roleseal.inprocess.keycloak;

import io.undertow.server.RoutingHandler;
import java.net.URI;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.inprocess.container.Identity;
import org.roleseal.inprocess.keycloak.Accounts.Account;
import org.roleseal.inprocess.keycloak.Request.Answer;

/** The fake realm's device grant, sessions and tokens. A token is a random name for its claims. */
final class SignIns {
  static final String COMMAND = "roleseal-cli";
  private static final String ENDPOINTS = "/protocol/openid-connect";
  private static final int LIFETIME_SECONDS = 3600;

  /** Its id is its refresh token too. */
  record Session(String id, String userId, String nonce, Instant started) {}

  private final URI issuer;
  private final Accounts accounts;
  private final InstantSource clock;
  private final Map<String, String> nonceOfCode = new ConcurrentHashMap<>();
  private final Map<String, Session> confirmed = new ConcurrentHashMap<>();
  private final Map<String, Session> sessions = new ConcurrentHashMap<>();
  private final Map<String, Identity> tokens = new ConcurrentHashMap<>();

  SignIns(URI issuer, Accounts accounts, InstantSource clock) {
    this.issuer = issuer;
    this.accounts = accounts;
    this.clock = clock;
  }

  RoutingHandler routes() {
    return new RoutingHandler()
        .get("/.well-known/openid-configuration", Request.handler(_ -> configuration()))
        .post(ENDPOINTS + "/auth/device", Request.handler(this::begin))
        .get("/device", Request.handler(SignIns::passwordPage))
        .post("/device", Request.handler(this::confirm))
        .post(ENDPOINTS + "/token", Request.handler(this::grant))
        .post(ENDPOINTS + "/revoke", Request.handler(request -> end(request.get("token"))));
  }

  Optional<Identity> holderOf(String token) {
    return Optional.ofNullable(tokens.get(token));
  }

  Stream<Session> of(String userId) {
    return sessions.values().stream().filter(session -> session.userId().equals(userId));
  }

  Answer end(String session) {
    sessions.remove(session);
    return Answer.json(Map.of());
  }

  Session open(Account account, String nonce) {
    var session = new Session(UUID.randomUUID().toString(), account.id(), nonce, clock.instant());
    sessions.put(session.id(), session);
    return session;
  }

  String issue(Account account, Session session, String audience) {
    Map<String, Object> claims =
        Map.of(
            "sub", account.id(),
            "preferred_username", account.username(),
            "aud", List.of(audience),
            "azp", COMMAND,
            "sid", session.id(),
            "nonce", session.nonce(),
            "auth_time", session.started().getEpochSecond(),
            "iat", clock.instant().getEpochSecond());
    String token = Ids.random();
    tokens.put(token, Identity.of(claims, account.roles()));
    return token;
  }

  private Answer configuration() {
    return Answer.json(
        Map.of(
            "issuer", issuer,
            "token_endpoint", issuer + ENDPOINTS + "/token",
            "device_authorization_endpoint", issuer + ENDPOINTS + "/auth/device"));
  }

  private Answer begin(Request request) {
    String code =
        new Random()
            .ints(12, 'A', 'Z' + 1)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    nonceOfCode.put(code, request.get("nonce"));
    return Answer.json(
        Map.of(
            "device_code",
            code,
            "user_code",
            code,
            "verification_uri",
            issuer + "/device",
            "verification_uri_complete",
            issuer + "/device?user_code=" + code,
            "expires_in",
            60,
            "interval",
            1));
  }

  /** The first of the pages that {@link Person} fills in. */
  private static Answer passwordPage(Request request) {
    return Answer.page(
        "<form action='device?user_code=%s'><input name=password>"
            .formatted(request.get("user_code")));
  }

  private Answer confirm(Request request) {
    if (request.find("accept").isPresent()) {
      return Answer.page("Device Login Successful");
    }
    String code = request.get("user_code");
    Optional<Account> account = accounts.named(request.get("username")).filter(Account::enabled);
    if (account.isEmpty() || !request.get("password").equals(Accounts.PASSWORD.reveal())) {
      return Answer.page("<p class=instruction>Invalid username or password.");
    }
    confirmed.put(code, open(account.get(), nonceOfCode.remove(code)));
    return Answer.page("<form action=device><input name=accept>");
  }

  private Answer grant(Request request) {
    return switch (request.get("grant_type")) {
      case "client_credentials" ->
          request.get("client_id").equals("roleseal-server")
              ? Answer.json(Map.of("access_token", Ids.random()))
              : Answer.error(401, "invalid_client");
      case "refresh_token" ->
          tokensFor(sessions.get(request.get("refresh_token")), request.get("scope"))
              .orElse(Answer.error(400, "invalid_grant"));
      default ->
          tokensFor(confirmed.remove(request.get("device_code")), "")
              .orElse(Answer.error(400, "authorization_pending"));
    };
  }

  private Optional<Answer> tokensFor(@Nullable Session session, String audience) {
    return Optional.ofNullable(session)
        .flatMap(one -> accounts.withId(one.userId()))
        .filter(Account::enabled)
        .map(
            account ->
                Answer.json(
                    Map.of(
                        "access_token", issue(account, session, audience),
                        "refresh_token", session.id(),
                        "expires_in", LIFETIME_SECONDS)));
  }
}

package org.roleseal.client.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.SignInPrompt;
import org.roleseal.client.io.Waiting;
import org.roleseal.client.profile.Trust;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;

/** The OAuth endpoints of an organisation's Keycloak realm. */
public record Issuer(
    String issuer,
    @JsonProperty("token_endpoint") String tokenEndpoint,
    @JsonProperty("device_authorization_endpoint") String deviceEndpoint) {
  private static final Pattern BEARER_TOKEN = Pattern.compile("[A-Za-z0-9._~+/=-]+");
  private static final Duration USUAL_INTERVAL = Duration.ofSeconds(5);

  /** The token endpoint's answer. */
  public record Grant(
      @JsonProperty("access_token") String accessToken,
      @JsonProperty("expires_in") int lifetime,
      @JsonProperty("refresh_token") @Nullable String refreshToken) {
    public Grant {
      if (!BEARER_TOKEN.matcher(accessToken).matches()) {
        throw new InvalidInputException("The access token cannot stand in a header.");
      }
    }

    public Secret access() {
      return hide(accessToken);
    }

    public Optional<Secret> refresh() {
      return Optional.ofNullable(refreshToken).map(Issuer::hide);
    }

    @Override
    public String toString() {
      return "Grant[redacted]";
    }
  }

  private record DeviceCode(
      @JsonProperty("device_code") String secret,
      @JsonProperty("user_code") String code,
      @JsonProperty("verification_uri") String page,
      @JsonProperty("verification_uri_complete") @Nullable String filledPage,
      @JsonProperty("expires_in") int lifetime,
      @Nullable Integer interval) {
    SignInPrompt prompt(Issuer realm, String organisation) {
      String address = requireNonNullElse(filledPage, page);
      realm.checkOwn(address.replaceFirst("\\?.*", ""));
      return new SignInPrompt(
          organisation, URI.create(address), Names.printable(code), Duration.ofSeconds(lifetime));
    }

    @Override
    public String toString() {
      return "DeviceCode[redacted]";
    }
  }

  private record Refusal(String error) {}

  /** The realm said no, with one of OAuth's error codes. */
  private static final class Refused extends IOException {
    private final String code;

    Refused(String code) {
      this.code = code;
    }

    RolesealException because(String sentence) {
      return new RolesealException.NotAllowed(sentence.formatted(Names.quote(code)));
    }
  }

  public static Issuer discover(Trust trust, String address) throws IOException {
    String realm = ServerAddress.check(address);
    Request request = Request.get("/.well-known/openid-configuration");
    Issuer found =
        Waiting.retrying(
            () -> {
              try (Exchange answer = Exchange.send(trust, realm, request, null)) {
                if (!answer.succeeded()) {
                  throw answer.failure();
                }
                return answer.json(json -> Json.read(json, Issuer.class));
              }
            });
    if (!ServerAddress.check(found.issuer).equals(realm)) {
      throw new RolesealException.Damaged(
          "The Keycloak realm at "
              + realm
              + " gives another issuer's name: tell an administrator.");
    }
    Stream.of(found.tokenEndpoint, found.deviceEndpoint).forEach(found::checkOwn);
    return found;
  }

  /** The device grant (RFC 8628) for both sides. Returns the refresh token. */
  public Secret signIn(
      Trust trust, String organisation, String clientId, Consumer<SignInPrompt> person)
      throws IOException {
    String scope = Side.AUTHORITY.audience() + " " + Side.GATEWAY.audience();
    try {
      DeviceCode code =
          post(
              trust,
              deviceEndpoint,
              // The nonce tells this sign-in from others that the same browser confirms.
              Map.of("client_id", clientId, "scope", scope, "nonce", Ids.random()),
              DeviceCode.class);
      person.accept(code.prompt(this, organisation));
      return await(trust, clientId, code)
          .refresh()
          .orElseThrow(
              () ->
                  new RolesealException.Unexpected(
                      "Keycloak gave no refresh token: an administrator must allow them for this"
                          + " client."));
    } catch (Refused e) {
      if (e.code.equals("not_allowed")) {
        throw e.because(
            "Keycloak refuses you a lasting sign-in (%s): ask an administrator for its role"
                + " offline_access.");
      }
      throw e.because("The sign-in was refused or not confirmed in time (%s): log in again.");
    }
  }

  public Grant refresh(Trust trust, String clientId, Secret refreshToken, Side side)
      throws IOException {
    try {
      return grant(
          trust,
          "refresh_token",
          clientId,
          Map.of("refresh_token", text(refreshToken), "scope", side.audience()));
    } catch (Refused e) {
      throw e.because("The sign-in has expired or was ended (%s): log in again.");
    }
  }

  public Grant forProgram(Trust trust, String clientId, Secret secret, Side side)
      throws IOException {
    try {
      return grant(
          trust,
          "client_credentials",
          clientId,
          Map.of("client_secret", text(secret), "scope", side.audience()));
    } catch (Refused e) {
      throw e.because(
          "Keycloak refuses this client (%s): check its id and secret, and log in again.");
    }
  }

  /** Leaves the browser's session, and the other applications in it, alone. */
  public void revoke(Trust trust, String clientId, Secret refreshToken) throws IOException {
    Request request = Request.form(Map.of("client_id", clientId, "token", text(refreshToken)));
    String endpoint = ServerAddress.check(issuer) + "/protocol/openid-connect/revoke";
    try (Exchange answer = Exchange.send(trust, endpoint, request, null)) {
      if (!answer.succeeded()) {
        throw answer.failure();
      }
    }
  }

  /** A sign-in goes to the realm's own server, whatever its answers name. */
  private void checkOwn(String address) {
    URI realm = URI.create(ServerAddress.check(issuer));
    URI named = URI.create(ServerAddress.check(address));
    if (!named.resolve("/").equals(realm.resolve("/"))) {
      throw new DamagedException(
          "The Keycloak realm at %s sends sign-ins to another server, %s: tell an administrator."
              .formatted(realm, named.getAuthority()));
    }
  }

  private Grant await(Trust trust, String clientId, DeviceCode code) throws IOException {
    Instant deadline = Instant.now().plusSeconds(code.lifetime());
    Duration interval =
        code.interval() == null ? USUAL_INTERVAL : Duration.ofSeconds(Math.max(1, code.interval()));
    Map<String, String> fields = Map.of("device_code", code.secret());
    while (Instant.now().isBefore(deadline)) {
      try {
        return Waiting.retrying(
            () -> grant(trust, "urn:ietf:params:oauth:grant-type:device_code", clientId, fields));
      } catch (Refused e) {
        switch (e.code) {
          case "authorization_pending" -> {}
          case "slow_down" -> interval = interval.plus(USUAL_INTERVAL);
          default -> throw e;
        }
      }
      // Keycloak counts in whole seconds, and would take a poll on the dot as too early.
      Waiting.pause(interval.plusMillis(200));
    }
    throw new Refused("expired_token");
  }

  private Grant grant(Trust trust, String type, String clientId, Map<String, String> fields)
      throws IOException {
    Map<String, String> form = new HashMap<>(fields);
    form.put("grant_type", type);
    form.put("client_id", clientId);
    return post(trust, tokenEndpoint, form, Grant.class);
  }

  private static <T> T post(Trust trust, String endpoint, Map<String, String> form, Class<T> type)
      throws IOException {
    try (Exchange answer =
        Exchange.send(trust, ServerAddress.check(endpoint), Request.form(form), null)) {
      if (answer.succeeded()) {
        return answer.json(json -> Json.read(json, type));
      }
      Optional<Refusal> refusal =
          answer.status() == 400 || answer.status() == 401
              ? answer.error(Refusal.class)
              : Optional.empty();
      if (refusal.isPresent()) {
        throw new Refused(refusal.get().error());
      } else if (answer.status() == 401) {
        // The JDK drops the body of a 401 that answers a streamed request.
        throw new Refused("invalid_client");
      }
      throw answer.failure();
    }
  }

  private static Secret hide(String text) {
    return Secret.owning(text.getBytes(UTF_8));
  }

  private static String text(Secret secret) {
    return new String(secret.reveal(), UTF_8);
  }
}

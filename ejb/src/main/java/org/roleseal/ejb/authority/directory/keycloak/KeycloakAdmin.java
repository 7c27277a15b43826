package org.roleseal.ejb.authority.directory.keycloak;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.envelope.SavedText;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.limits.OutgoingHttp;
import org.roleseal.settings.Settings;

/** Calls Keycloak's admin API as the service account of the client {@code roleseal-server}. */
@ApplicationScoped
public class KeycloakAdmin {
  private static final Logger LOG = Logger.getLogger(KeycloakAdmin.class.getName());
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final int PAGE_SIZE = 100;
  private static final long MAX_ANSWER_LENGTH = 16 << 20;

  private record Token(@JsonProperty("access_token") String value) {
    @Override
    public String toString() {
      return "Token[redacted]";
    }
  }

  private record Absence(String error) {}

  @Inject private Settings settings;

  private final AtomicReference<@Nullable Token> token = new AtomicReference<>();
  private OutgoingHttp http;

  @PostConstruct
  void connect() {
    // The admin API may be served elsewhere than the realm, and hang by itself.
    URI admin = settings.directoryUrl();
    http =
        new OutgoingHttp(
            PATIENCE, call -> call.toString().startsWith(admin + "/") ? admin : settings.issuer());
  }

  @PreDestroy
  void disconnect() {
    http.close();
  }

  /** Empty if Keycloak has no such thing. The path is below the realm. */
  <T> Optional<T> get(String path, Class<T> type) {
    return call("GET", path).map(json -> read(json, type));
  }

  /**
   * Every page of a listing. A short page may have been filtered, so only one with nothing new ends
   * it.
   *
   * @param query a path that ends in {@code ?} or {@code &}
   */
  <T> List<T> list(String query, Class<T[]> type, Function<T, String> id) {
    List<T> items = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    int first = 0;
    List<T> unseen;
    do {
      T[] page =
          require(query + "briefRepresentation=true&max=" + PAGE_SIZE + "&first=" + first, type);
      unseen = Arrays.stream(page).filter(item -> seen.add(id.apply(item))).toList();
      first += page.length;
    } while (items.addAll(unseen));
    return items;
  }

  <T> T require(String path, Class<T> type) {
    return get(path, type).orElseThrow(() -> failure("what it was asked to list is not there"));
  }

  /** What Keycloak does not have counts as deleted. */
  void delete(String path) {
    call("DELETE", path);
  }

  /**
   * Sends a request that must be safe to repeat. If Keycloak had cached a user who has left LDAP,
   * it answers the first with status 500, and only the second with 404.
   */
  void put(String path, Object body) {
    HttpRequest.Builder request =
        request(path)
            .header("Content-Type", "application/json")
            .PUT(HttpRequest.BodyPublishers.ofByteArray(Json.write(body)));
    HttpResponse<byte[]> response = sendSignedIn(request);
    found(response.statusCode() == 500 ? sendSignedIn(request) : response);
  }

  static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }

  private Optional<byte[]> call(String method, String path) {
    return found(sendSignedIn(request(path).method(method, HttpRequest.BodyPublishers.noBody())));
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(settings.directoryUrl() + path));
  }

  private HttpResponse<byte[]> sendSignedIn(HttpRequest.Builder request) {
    Token held = token.get();
    HttpResponse<byte[]> response = held == null ? null : send(request, held);
    return response == null || response.statusCode() == 401 ? send(request, signIn()) : response;
  }

  private static Optional<byte[]> found(HttpResponse<byte[]> response) {
    if (response.statusCode() == 404) {
      // Only Keycloak's own word shows that something is gone; a proxy's page does not.
      read(response.body(), Absence.class);
      return Optional.empty();
    }
    return Optional.of(body(response));
  }

  private Token signIn() {
    String form =
        "grant_type=client_credentials&client_id=roleseal-server&client_secret=" + encode(secret());
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(settings.issuer() + "/protocol/openid-connect/token"))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(form));
    Token fresh = read(body(send(request)), Token.class);
    token.set(fresh);
    return fresh;
  }

  private String secret() {
    try {
      return SavedText.decode(Files.readAllBytes(requireNonNull(settings.directorySecretFile())))
          .strip();
    } catch (IOException e) {
      throw failure("the file of the setting directory-secret-file cannot be read");
    }
  }

  private HttpResponse<byte[]> send(HttpRequest.Builder request, Token bearer) {
    return send(request.setHeader("Authorization", "Bearer " + bearer.value()));
  }

  private HttpResponse<byte[]> send(HttpRequest.Builder request) {
    try {
      return http.fetch(request, MAX_ANSWER_LENGTH, PATIENCE).join();
    } catch (CompletionException e) {
      throw failure("it does not answer" + http.route(request.build().uri()));
    }
  }

  private static byte[] body(HttpResponse<byte[]> response) {
    if (response.statusCode() / 100 != 2) {
      throw failure("it answered with status " + response.statusCode());
    }
    return response.body();
  }

  private static <T> T read(byte[] json, Class<T> type) {
    try {
      return Json.read(json, type);
    } catch (InvalidInputException e) {
      throw failure("its answer makes no sense");
    }
  }

  private static Refusal failure(String cause) {
    String sentence =
        "The server cannot look users up in Keycloak, as "
            + cause
            + ": try again, or tell its operator.";
    LOG.warning(sentence);
    return Refusal.unreachable(sentence);
  }
}

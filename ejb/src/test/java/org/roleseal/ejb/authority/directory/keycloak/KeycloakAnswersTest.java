package org.roleseal.ejb.authority.directory.keycloak;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ejb.Wiring.assertRefused;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.Fault;
import org.roleseal.ejb.Wiring;
import org.roleseal.ejb.authority.directory.BulkLookup;
import org.roleseal.ejb.authority.directory.Directory;
import org.roleseal.ejb.authority.directory.UserReading;

/** Answers that Keycloak may give and the tests' own never does, from a stand-in on loopback. */
class KeycloakAnswersTest {
  private static final int USERS = 1_200;
  private static final Pattern WINDOW = Pattern.compile("max=(\\d+)&first=(\\d+)");
  private static final Pattern SEARCH = Pattern.compile("(?:search=id%3A|username=)(.*)");

  private final Wiring beans = new Wiring();
  private final AtomicInteger signIns = new AtomicInteger();
  private final List<String> searches = new CopyOnWriteArrayList<>();
  private volatile int listed = USERS;
  private volatile int validToken = 1;
  private volatile int longestPage = Integer.MAX_VALUE;
  private volatile int userStatus = 404;
  private volatile String userBody = "{\"error\":\"User not found\"}";
  private HttpServer server;
  private Directory directory;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    server.createContext("/", this::serve);
    server.start();
    URI url = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    Path secret = Files.writeString(folder.resolve("secret"), "secret");
    beans.settings(Map.of("issuer", url, "directoryUrl", url, "directorySecretFile", secret));
    beans.real(KeycloakAdmin.class).connect();
    directory = beans.real(KeycloakUsers.class);
  }

  @AfterEach
  void stop() {
    beans.get(KeycloakAdmin.class).disconnect();
    server.stop(0);
  }

  @Test
  void aShortPageDoesNotEndAListing() {
    longestPage = 90;
    Set<String> names =
        IntStream.range(0, USERS).mapToObj(i -> "u" + i).collect(Collectors.toSet());
    assertThat(beans.real(KeycloakBulkLookup.class).named(names, _ -> {}).keySet())
        .isEqualTo(names);
  }

  @Test
  void aTokenThatIsNoLongerTakenIsReplacedOnce() {
    directory.countUsers();
    validToken = 2;
    assertThat(directory.countUsers()).isEqualTo(USERS);
    validToken = 0;
    assertRefused(Fault.UNREACHABLE, "status 401", directory::countUsers);
    assertThat(signIns).hasValue(3);
  }

  @Test
  void onlyKeycloaksOwnWordShowsThatAUserIsGone() {
    assertThat(directory.withId("id")).isEmpty();
    userBody = "<html>Not found</html>";
    assertRefused(Fault.UNREACHABLE, "makes no sense", () -> directory.withId("id"));
    userBody = "{\"error\":\"unknown_error\"}";
    for (int status : new int[] {302, 403, 429, 500, 503}) {
      userStatus = status;
      assertRefused(Fault.UNREACHABLE, "status " + status, () -> directory.withId("id"));
    }
  }

  @Test
  void anEvictionThatFailsTwiceFailsTheReading() {
    Federation federation = beans.real(Federation.class);
    userStatus = 500;
    assertRefused(Fault.UNREACHABLE, "status 500", () -> federation.evict("id"));
  }

  @Test
  void knownUsersAreAskedForInBatchesOfShortRequests() {
    List<String> ids = Stream.generate(() -> "" + UUID.randomUUID()).limit(200).toList();
    UserReading reading = directory.newReading();
    reading.expect(ids);
    assertThat(ids).allMatch(id -> reading.user(id).isPresent());
    assertThat(reading.user("other")).isEmpty();
    assertThat(searches).hasSize(3).allMatch(target -> target.length() < 3_800);
  }

  @Test
  void namesBeyondTheStoredUsersAreLookedUpOnlyIfTheListingGoesOn() {
    Set<String> names =
        IntStream.range(0, 101).mapToObj(i -> "other" + i).collect(Collectors.toSet());
    BulkLookup lookup = beans.real(KeycloakBulkLookup.class);
    assertThat(lookup.named(names, _ -> {})).isEmpty();
    assertThat(searches).isEmpty();

    listed = USERS + 1;
    assertThat(lookup.named(names, _ -> {}).keySet()).isEqualTo(names);
  }

  private void serve(HttpExchange exchange) throws IOException {
    String target = exchange.getRequestURI().toString();
    Matcher window = WINDOW.matcher(target);
    Matcher search = SEARCH.matcher(target);
    if (target.endsWith("/token")) {
      answer(exchange, 200, "{\"access_token\":\"" + signIns.incrementAndGet() + "\"}");
    } else if (!exchange
        .getRequestHeaders()
        .getFirst("Authorization")
        .equals("Bearer " + validToken)) {
      answer(exchange, 401, "{\"error\":\"HTTP 401 Unauthorized\"}");
    } else if (target.equals("/users/count")) {
      answer(exchange, 200, "" + USERS);
    } else if (search.find()) {
      searches.add(target);
      answer(exchange, 200, users(Stream.of(search.group(1).split("%20"))));
    } else if (window.find()) {
      answer(
          exchange,
          200,
          page(Integer.parseInt(window.group(2)), Integer.parseInt(window.group(1))));
    } else {
      answer(exchange, userStatus, userBody);
    }
  }

  private String page(int first, int most) {
    int end = Math.min(listed, first + Math.min(most, longestPage));
    return users(IntStream.range(first, end).mapToObj(i -> "u" + i));
  }

  private static String users(Stream<String> names) {
    return names
        .map("{\"id\":\"%1$s\",\"username\":\"%1$s\",\"enabled\":true}"::formatted)
        .collect(Collectors.joining(",", "[", "]"));
  }

  private static void answer(HttpExchange exchange, int status, String body) throws IOException {
    try (exchange) {
      byte[] bytes = body.getBytes(UTF_8);
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }
}

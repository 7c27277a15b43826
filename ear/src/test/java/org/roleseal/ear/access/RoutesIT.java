package org.roleseal.ear.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.roleseal.ear.fixture.Organisation.HOSPITAL;
import static org.roleseal.ear.fixture.Organisation.INSTITUTE;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.roleseal.api.Side;
import org.roleseal.ear.fixture.KeycloakOperator;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.ejb.seam.message.AuthorityCall;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import tools.jackson.databind.json.JsonMapper;

/** Every row of {@link RouteTable} against every kind of caller, each at the zone that runs it. */
class RoutesIT {
  private static final Map<Who, Function<Ask, Call.Answer>> CALLERS = new EnumMap<>(Who.class);
  private static final Map<Who, String> ACCOUNTS =
      Map.of(
          Who.USER,
          "newcomer",
          Who.AUDITOR,
          "auditor",
          Who.MANAGER,
          "head-of-surgery",
          Who.OTHER_ROLES_MANAGER,
          "research-lead",
          Who.ADMINISTRATOR,
          "admin");
  private static Peers peers;
  private static Shell admin;

  @BeforeAll
  static void assemble() throws IOException, SQLException {
    admin = SplitSite.shared().as("admin");
    peers = new Peers();
    Map<Side, String> brief = briefTokens();
    bearer(Who.EXPIRED_TOKEN, brief::get);
    Insider administrator = Insider.atHospital("admin");
    bearer(Who.ADMINISTRATOR, administrator::token);
    bearer(
        Who.OTHER_SIDE,
        side -> administrator.token(side == Side.GATEWAY ? Side.AUTHORITY : Side.GATEWAY));
    bearer(Who.UNSIGNED_TOKEN, side -> unsigned(administrator.token(side)));
    Map<Side, String> foreign = new EnumMap<>(Side.class);
    bearer(
        Who.WRONG_ISSUER,
        side -> foreign.computeIfAbsent(side, _ -> INSTITUTE.token("admin", side)));
    String directoryToken = HOSPITAL.directoryToken();
    bearer(Who.WRONG_AUDIENCE, _ -> directoryToken);
    addUsers();
    CALLERS.put(Who.NOBODY, ask -> ask.send(ask.to(peers.zoneOf(ask))));
    CALLERS.put(Who.PARTNER, peers::asPartner);
    CALLERS.put(Who.STRANGER, peers::asStranger);
    CALLERS.put(Who.IMPOSTOR, peers::asImpostor);
    CALLERS.put(
        Who.OTHER_ZONE, ask -> peers.asOtherZone(ask, AuthorityCall.CountersignedTip.class));
    await()
        .atMost(Duration.ofSeconds(15))
        .until(() -> brief.values().stream().allMatch(RoutesIT::hasRunOut));
  }

  @AfterAll
  static void dismissTheManagers() {
    admin.ok("managers", "remove", "head-of-surgery", RouteTable.ROLE);
    admin.ok("managers", "remove", "research-lead", "surgeon");
  }

  static List<RouteTable.Row> rows() {
    return RouteTable.ROWS;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("rows")
  void eachCallerGetsWhatTheTableSays(RouteTable.Row row) {
    SoftAssertions.assertSoftly(
        softly -> {
          for (Who caller : Who.values()) {
            Call.Answer answer =
                row.endsItsSignIn() && ACCOUNTS.containsKey(caller)
                    ? onANewSignIn(ACCOUNTS.get(caller), row.ask())
                    : CALLERS.get(caller).apply(row.ask());
            softly
                .assertThat(answer.status())
                .as("%s: %.200s", caller, answer.body())
                .isEqualTo(row.statusFor(caller));
          }
        });
  }

  private static Call.Answer onANewSignIn(String account, Ask ask) {
    String signIn = HOSPITAL.signIn(account).path("refresh_token").asString();
    String token = HOSPITAL.refresh(signIn, ask.side()).json().path("access_token").asString();
    return ask.send(ask.to(peers.zoneOf(ask)).token(token));
  }

  private static void addUsers() {
    for (Who user : EnumSet.range(Who.USER, Who.AUDITOR)) {
      bearer(user, Insider.atHospital(ACCOUNTS.get(user))::token);
    }
    admin.ok("managers", "add", "head-of-surgery", RouteTable.ROLE);
    admin.ok("managers", "add", "research-lead", "surgeon");
    Insider robbed = Insider.atHospital("auditor");
    admin.ok("devices", "revoke", robbed.keys().deviceId());
    bearer(Who.ENDED_SIGN_IN, robbed::token);
  }

  /** They are seen to work first, so that it is their age for which they are refused. */
  private static Map<Side, String> briefTokens() {
    List<Ask> asks = List.of(Ask.of("GET /authority/roles"), Ask.of("GET /gateway/held-roles"));
    Map<Side, String> tokens = new KeycloakOperator().briefTokens(HOSPITAL, Duration.ofSeconds(10));
    for (Ask ask : asks) {
      assertThat(ask.send(ask.to(peers.zoneOf(ask)).token(tokens.get(ask.side()))).status())
          .isEqualTo(200);
    }
    return tokens;
  }

  private static void bearer(Who caller, Function<Side, String> source) {
    Map<Side, String> tokens =
        Stream.of(Side.values()).collect(Collectors.toMap(side -> side, source));
    CALLERS.put(caller, ask -> ask.send(ask.to(peers.zoneOf(ask)).token(tokens.get(ask.side()))));
  }

  private static boolean hasRunOut(String token) {
    byte[] claims = Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]);
    return JsonMapper.shared().readTree(claims).path("exp").asLong()
        < Instant.now().getEpochSecond();
  }

  private static String unsigned(String token) {
    String[] parts = token.split("\\.", -1);
    String header =
        new String(Base64.getUrlDecoder().decode(parts[0]), UTF_8)
            .replaceFirst("(\"alg\" *: *\")\\w+", "$1none");
    return Base64.getUrlEncoder().withoutPadding().encodeToString(header.getBytes(UTF_8))
        + "."
        + parts[1]
        + ".";
  }
}

package org.roleseal.ear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.api.Side.AUTHORITY;
import static org.roleseal.api.Side.GATEWAY;
import static org.roleseal.ear.fixture.Organisation.HOSPITAL;
import static org.roleseal.ear.fixture.Organisation.INSTITUTE;

import java.net.http.HttpRequest.BodyPublishers;
import java.time.Instant;
import java.util.List;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.shrinkwrap.api.spec.EnterpriseArchive;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Health;
import org.roleseal.api.wire.Problem;
import org.roleseal.api.wire.QueryHeader;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.ProbeResource.Count;
import org.roleseal.ear.ProbeResource.Note;
import org.roleseal.ear.fixture.Container;
import org.roleseal.ejb.access.Caller;
import org.roleseal.fixture.Call;
import tools.jackson.databind.JsonNode;

/** Which route takes which token, and what every failure looks like. */
@ArquillianTest
class ApiRulesIT {
  private static final String JSON = "application/json";

  @Deployment(testable = false)
  static EnterpriseArchive deployment() {
    return Container.ear(ProbeBean.class, ProbeResource.class);
  }

  @Test
  void healthIsPublicWhateverTokenComesWithIt() {
    assertThat(api("/health").get().as(Health.class).constantTime()).isTrue();
    assertThat(api("/health").token("stale").get().status()).isEqualTo(200);
  }

  @Test
  void eachSideTakesItsOwnTokenAlone() {
    String authority = HOSPITAL.token("nurse", AUTHORITY);
    String gateway = HOSPITAL.token("nurse", GATEWAY);
    String both = HOSPITAL.signIn("nurse").path("access_token").asString();
    assertThat(api("/authority/probe").token(authority).get().status()).isEqualTo(200);
    assertThat(api("/gateway/probe").token(gateway).get().status()).isEqualTo(200);
    for (String wrong : List.of(gateway, both, HOSPITAL.directoryToken())) {
      assertProblem(api("/authority/probe").token(wrong).get(), Fault.NOT_SIGNED_IN, 401);
    }
    for (String wrong : List.of(authority, both)) {
      assertProblem(api("/gateway/probe").token(wrong).get(), Fault.NOT_SIGNED_IN, 401);
    }
  }

  @Test
  void refusesWhatIsNotThisRealmsAccessToken() {
    String nurse = HOSPITAL.token("nurse", GATEWAY);
    String admin = HOSPITAL.token("admin", GATEWAY);
    String forged =
        admin.substring(0, admin.lastIndexOf('.')) + nurse.substring(nurse.lastIndexOf('.'));
    String refresh = HOSPITAL.signIn("nurse").path("refresh_token").asString();
    for (String token : List.of("nonsense", forged, refresh, INSTITUTE.token("admin", GATEWAY))) {
      assertProblem(api("/gateway/probe").token(token).get(), Fault.NOT_SIGNED_IN, 401);
    }
    assertProblem(api("/gateway/probe?access_token=" + nurse).get(), Fault.NOT_SIGNED_IN, 401);
  }

  @Test
  void nothingElseAnswersWithoutAToken() {
    for (String path :
        List.of(
            "",
            "/",
            "/authority/probe",
            "/gateway/probe",
            "/stray/probe",
            "/openapi.json",
            "/health/more")) {
      Call.Answer answer = api(path).header("Accept", "text/html").get();
      assertProblem(answer, Fault.NOT_SIGNED_IN, 401);
      assertThat(answer.headers().firstValue("WWW-Authenticate")).hasValue("Bearer");
    }
    assertProblem(
        api("/gateway/probe").send("DELETE", BodyPublishers.noBody()), Fault.NOT_SIGNED_IN, 401);
  }

  @Test
  void noOtherSpellingOfAPathReachesAResource() {
    String gateway = HOSPITAL.token("nurse", GATEWAY);
    for (String path :
        List.of(
            "/authority;x=1/probe",
            "/%61uthority/probe",
            "//authority/probe",
            "/./authority/probe",
            "/gateway/../authority/probe",
            "/federation/../authority/probe",
            "/federation/%2e%2e/authority/probe",
            "/federation/..;/authority/probe",
            "/health;/../authority/probe",
            ";x/authority/probe",
            "/stray/probe")) {
      assertThat(api(path).get().status()).as(path).isIn(400, 401, 404);
      assertThat(api(path).token(gateway).get().status()).as(path).isIn(400, 401, 404);
    }
  }

  @Test
  void aPartnersRouteTakesNoTokenForASignature() {
    assertProblem(api("/federation/probe").get(), Fault.NOT_SIGNED_IN, 401);
    String admin = HOSPITAL.token("admin", AUTHORITY);
    assertProblem(api("/federation/probe/caller").token(admin).get(), Fault.NOT_SIGNED_IN, 401);
  }

  @Test
  void beansKnowTheCaller() {
    Caller admin = as("admin", "/administrator").get().as(Caller.class);
    assertThat(admin)
        .extracting(Caller::name, Caller::administrator, Caller::auditor)
        .containsExactly("admin", true, false);
    assertThat(admin.id()).hasSize(36);
    assertThat(admin.session()).isNotBlank();
    assertThat(as("auditor", "/caller").get().as(Caller.class).auditor()).isTrue();
    assertThat(as("nurse", "/caller").get().as(Caller.class).administrator()).isFalse();
    assertProblem(as("auditor", "/administrator").get(), Fault.NOT_ALLOWED, 403);

    Caller program =
        api("/gateway/probe/caller").token(HOSPITAL.programToken(GATEWAY)).get().as(Caller.class);
    assertThat(program)
        .extracting(Caller::name, Caller::session)
        .containsExactly("service-account-scanner", null);
  }

  @Test
  void ourSentencesReachTheCallerAndNoOthers() {
    assertThat(failure("refusal")).isEqualTo(Fault.CONFLICT.problem("A sentence."));
    assertThat(failure("damaged")).isEqualTo(Fault.DAMAGED.problem("A sentence."));
    assertThat(failure("invalid")).isEqualTo(Fault.INVALID.problem("A sentence."));
    assertThat(failure("wrapped")).isEqualTo(Fault.NOT_FOUND.problem("A sentence."));
    Call.Answer unexpected = as("nurse", "/fail/otherwise").get();
    assertProblem(unexpected, Fault.INTERNAL, 500);
    assertThat(unexpected.body()).doesNotContain("inner detail", "Exception");
  }

  @Test
  void aDatabasesErrorIsLoggedWithoutTheValueThatItQuotes() {
    assertProblem(as("nurse", "/fail/database").get(), Fault.INTERNAL, 500);
    assertThat(Container.log())
        .content()
        .contains("SQL state 22", "ProbeBean.fail")
        .doesNotContain("diagnosis.pdf");
  }

  @Test
  void aQueryMayComeInItsHeader() {
    for (String address : List.of("", "?add=Roleseal-Query", "?other=1")) {
      assertThat(as("nurse", address).header(QueryHeader.NAME, "add=%31").get().as(Count.class))
          .isEqualTo(new Count(5));
    }
    assertThat(as("nurse", "?add=2").header(QueryHeader.NAME, "other=1").get().as(Count.class))
        .isEqualTo(new Count(6));
  }

  @Test
  void aQuerysHeaderThatIsLostOrMalformedIsRefused() {
    List<Call> wrong =
        List.of(
            as("nurse", "?text=Roleseal-Query"),
            as("nurse", "?text=Roleseal-Query").header(QueryHeader.NAME, "add=1"),
            as("nurse", "").header(QueryHeader.NAME, "text=a b"),
            as("nurse", "").header(QueryHeader.NAME, "text=%zz"),
            as("nurse", "").header(QueryHeader.NAME, "text=a#&add=1"));
    for (Call call : wrong) {
      Call.Answer answer = call.get();
      assertProblem(answer, Fault.INVALID, 400);
      assertThat(answer.body()).contains("The header Roleseal-Query");
    }
  }

  @Test
  void theContainersRefusalsAreProblemDocuments() {
    assertProblem(as("nurse", "/absent").get(), Fault.NOT_FOUND, 404);
    assertProblem(Call.to(Container.url(), "/absent").get(), Fault.NOT_FOUND, 404);
    assertProblem(as("nurse", "?add=many").get(), Fault.INVALID, 400);
    assertProblem(as("nurse", "/caller").header("Accept", "text/html").get(), Fault.INVALID, 406);
    assertProblem(as("nurse", "/echo").post("text/plain", "{}"), Fault.INVALID, 415);
    Call.Answer wrongMethod = as("nurse", "/echo").get();
    assertProblem(wrongMethod, Fault.INVALID, 405);
    assertThat(wrongMethod.headers().allValues("Allow").toString()).contains("POST");
  }

  @Test
  void jsonFollowsTheApisRules() {
    var note = new Note(Bytes.of(new byte[] {1, 2, 3}), Instant.EPOCH, null);
    assertThat(as("nurse", "/echo").post(note).body())
        .isEqualTo("{\"bytes\":\"AQID\",\"time\":\"1970-01-01T00:00:00Z\"}");
    for (String body : List.of("", " ", "{", "null", "{\"bytes\":\"AQID\"}")) {
      assertProblem(as("nurse", "/echo").post(JSON, body), Fault.INVALID, 400);
    }
  }

  @Test
  void onlyJsonIsLimitedInSize() {
    assertProblem(as("nurse", "/echo").post(JSON, " ".repeat((4 << 20) + 1)), Fault.TOO_LARGE, 413);
    Call.Answer raw = as("nurse", "/count").post("application/octet-stream", "x".repeat(32 << 20));
    assertThat(raw.as(Count.class).value()).isEqualTo(32 << 20);
  }

  @Test
  void eitherTokenFetchesTheDescription() {
    assertThat(api("/openapi.json").token(HOSPITAL.token("nurse", GATEWAY)).get().status())
        .isEqualTo(200);
    JsonNode description =
        api("/openapi.json").token(HOSPITAL.token("nurse", AUTHORITY)).get().json();
    assertThat(description.at("/paths/~1api~1v1~1health/get/responses/default").toString())
        .contains("Problem");
    assertThat(description.at("/components/schemas/Health/required").toString())
        .contains("pairing");
    assertThat(description.at("/components/schemas/Bytes/type").asString()).isEqualTo("string");
  }

  private static Problem failure(String kind) {
    return as("nurse", "/fail/" + kind).get().as(Problem.class);
  }

  private static Call as(String account, String path) {
    return api("/authority/probe" + path).token(HOSPITAL.token(account, AUTHORITY));
  }

  private static Call api(String path) {
    return Call.to(Container.url(), "/api/v1" + path);
  }

  private static void assertProblem(Call.Answer answer, Fault fault, int status) {
    assertThat(answer.status()).as(answer.body()).isEqualTo(status);
    assertThat(answer.headers().firstValue("Content-Type").orElse(""))
        .as(answer.body())
        .startsWith(Problem.MEDIA_TYPE);
    Problem problem = answer.as(Problem.class);
    assertThat(Fault.of(problem)).hasValue(fault);
    assertThat(problem.status()).isEqualTo(status);
  }
}

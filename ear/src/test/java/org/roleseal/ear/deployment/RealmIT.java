package org.roleseal.ear.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.roleseal.api.Side.AUTHORITY;
import static org.roleseal.api.Side.GATEWAY;
import static org.roleseal.ear.fixture.Organisation.HOSPITAL;

import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.fixture.Call;
import org.roleseal.launcher.LaunchException;
import org.roleseal.launcher.Password;
import org.roleseal.launcher.Person;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the realm's tokens are, and are not, good for. */
@OwnStorage
class RealmIT {
  @Test
  void narrowingToOneSideKeepsTheOther() {
    JsonNode tokens = HOSPITAL.signIn("surgeon");
    for (Side side : List.of(GATEWAY, AUTHORITY, GATEWAY, AUTHORITY)) {
      tokens = HOSPITAL.refresh(tokens.path("refresh_token").asString(), side).json();
      assertThat(claims(tokens.path("access_token").asString()).path("aud").asString())
          .isEqualTo(side.audience());
    }
  }

  @Test
  void aProgramAsksForOneSideAtATime() {
    for (Side side : Side.values()) {
      assertThat(claims(HOSPITAL.programToken(side)).path("aud").asString())
          .isEqualTo(side.audience());
    }
  }

  @Test
  void tokensAreOfNoUseAtKeycloaksOwnApis() {
    for (String token :
        List.of(
            HOSPITAL.token("admin", GATEWAY),
            HOSPITAL.token("admin", AUTHORITY),
            HOSPITAL.programToken(GATEWAY))) {
      assertThat(admin("/users").token(token).get().status()).isIn(401, 403);
      Call account = Call.to(HOSPITAL.issuer(), "/account").header("Accept", "application/json");
      assertThat(account.token(token).get().status()).isIn(401, 403);
    }
  }

  @Test
  void peoplesClientTakesNoPassword() {
    Call.Answer answer =
        HOSPITAL
            .endpoint("token")
            .postForm(
                Map.of(
                    "grant_type",
                    "password",
                    "client_id",
                    "roleseal-cli",
                    "username",
                    "nurse",
                    "password",
                    HOSPITAL.password("nurse").reveal()));
    assertThat(answer.json().path("error").asString()).isEqualTo("unauthorized_client");
  }

  @Test
  void theServerLooksUpUsersAndGroupsAndEndsSessions() {
    JsonNode tokens = HOSPITAL.signIn("finance");
    String refreshToken = tokens.path("refresh_token").asString();
    String session = claims(refreshToken).path("sid").asString();
    String server = HOSPITAL.directoryToken();
    assertThat(admin("/groups").token(server).get().status()).isEqualTo(200);
    assertThat(admin("/users?exact=true&username=finance").token(server).get().json()).hasSize(1);
    assertThat(
            admin("/sessions/" + session + "?isOffline=true")
                .token(server)
                .send("DELETE", BodyPublishers.noBody())
                .status())
        .isEqualTo(204);
    assertThat(HOSPITAL.refresh(refreshToken, GATEWAY).json().path("error").asString())
        .isEqualTo("invalid_grant");
  }

  @Test
  void aWrongPasswordIsReportedInKeycloaksWords() {
    JsonNode device =
        HOSPITAL.endpoint("auth/device").postForm(Map.of("client_id", "roleseal-cli")).json();
    URI page = URI.create(device.path("verification_uri_complete").asString());
    assertThatThrownBy(() -> Person.confirmDevice(page, "nobody", Password.random()))
        .isInstanceOf(LaunchException.class)
        .hasMessageContaining("Invalid username or password");
  }

  private static Call admin(String path) {
    return Call.to(HOSPITAL.issuer().resolve("/admin/realms/hospital"), path);
  }

  private static JsonNode claims(String token) {
    return JsonMapper.shared().readTree(Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]));
  }
}

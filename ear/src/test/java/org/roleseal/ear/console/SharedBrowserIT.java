package org.roleseal.ear.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.fixture.Organisation.HOSPITAL;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.CopiedTokens;
import org.roleseal.ear.fixture.Jwt;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import tools.jackson.databind.JsonNode;

/**
 * One browser, and so one Keycloak session, for the console, several profiles and another of the
 * company's applications, which Keycloak's account console plays.
 */
class SharedBrowserIT {
  private static final String CLIENT = "roleseal-cli";

  private static URI server;
  private static Staff staff;
  private static Browser browser;

  private final Staff.User user = staff.hire("sharer");
  private Tab tab;
  private Page other;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.launch();
    server = Partnership.shared().hospital.url();
    staff = new Staff(HOSPITAL);
  }

  @BeforeEach
  void signIn() {
    tab = browser.open(HOSPITAL, server);
    tab.signIn(user.name(), Staff.PASSWORD).sees("No files yet");
    other = tab.page().context().newPage();
  }

  @AfterEach
  void close() {
    tab.close();
  }

  @AfterAll
  static void stop() {
    browser.close();
    staff.close();
  }

  @Test
  void eachSignOutEndsItsOwnAndTheNextPersonNeedsThePassword() throws IOException {
    assertTheOtherApplicationIsSignedIn();
    Shell work = login();
    Shell spare = login();
    Jwt copied = Jwt.refreshTokenOf(spare);
    assertThat(copied.claim("sid")).isEqualTo(Jwt.refreshTokenOf(work).claim("sid"));

    spare.ok("logout");

    renewed(copied).assertRefused();
    renewed(Jwt.refreshTokenOf(work)).assertTaken();
    tab.page().reload();
    tab.sees("No files yet");

    tab.button("Sign out").click();
    tab.sees("You have signed out.");

    renewed(Jwt.refreshTokenOf(work)).assertTaken();
    assertTheOtherApplicationIsSignedIn();
    renewed(confirmedWithNoPassword()).assertRefused();
    tab.page().evaluate("localStorage.clear()");
    tab.button("Sign in").click();
    tab.page().locator("#password").fill(Staff.PASSWORD.reveal());
    tab.page().locator("#password").press("Enter");
    tab.sees("No files yet");
    Jwt later = Jwt.refreshTokenOf(login());
    renewed(later).assertTaken();
    renewed(copied).assertRefused();

    CopiedTokens last = renewed(later);
    work.ok("logout", "--everywhere");

    last.assertRefused();
    assertThat(staff.sessions(user)).isZero();
  }

  @Test
  void withNoOtherApplicationTheBrowserIsSignedOutOfKeycloakAndTheCommandGoesOn()
      throws IOException {
    Shell work = login();

    tab.button("Sign out").click();
    tab.button("Sign in").click();

    assertThat(tab.page().locator("#username")).isVisible();
    renewed(Jwt.refreshTokenOf(work)).assertTaken();
    work.ok("logout");
    assertThat(staff.sessions(user)).isZero();
  }

  @Test
  void revokingADeviceSignsItsBrowserOutAndLeavesTheOtherProfiles() throws IOException {
    Shell kept = login();
    Shell lost = login();

    kept.ok("devices", "revoke", lost.client().deviceId());

    renewed(Jwt.refreshTokenOf(lost)).assertRefused();
    renewed(Jwt.refreshTokenOf(kept)).assertTaken();
    other.navigate(HOSPITAL.issuer() + "/account/");
    assertThat(other.locator("#password")).isVisible();
  }

  private void assertTheOtherApplicationIsSignedIn() {
    other.navigate(HOSPITAL.issuer() + "/account/");
    assertThat(other.getByTestId("username")).hasValue(user.name());
  }

  private Shell login() {
    Shell shell = new Shell(Stage.newFolder("home"), "default");
    shell.loginBy(page -> confirm(page.toString()), "login", server);
    return shell;
  }

  private void confirm(String page) {
    other.navigate(page);
    other.locator("[name=accept]").click();
    assertThat(other.locator("body")).containsText("Device Login Successful");
  }

  /** As whoever sits at this browser could get one. */
  private Jwt confirmedWithNoPassword() {
    String scopes = Side.AUTHORITY.audience() + " " + Side.GATEWAY.audience();
    JsonNode device =
        HOSPITAL
            .endpoint("auth/device")
            .postForm(Map.of("client_id", CLIENT, "scope", scopes, "nonce", "next-person"))
            .json();
    confirm(device.path("verification_uri_complete").asString());
    Map<String, String> form =
        Map.of(
            "grant_type",
            "urn:ietf:params:oauth:grant-type:device_code",
            "client_id",
            CLIENT,
            "device_code",
            device.path("device_code").asString());
    return new Jwt(
        HOSPITAL.endpoint("token").postForm(form).json().required("refresh_token").asString());
  }

  /** New tokens, which Keycloak must still give. */
  private static CopiedTokens renewed(Jwt refreshToken) {
    Function<Side, String> token =
        side -> {
          Call.Answer answer = HOSPITAL.refresh(refreshToken.text(), side);
          assertThat(answer.status()).as(answer.body()).isEqualTo(200);
          return answer.json().path("access_token").asString();
        };
    return new CopiedTokens(server, token.apply(Side.AUTHORITY), token.apply(Side.GATEWAY));
  }
}

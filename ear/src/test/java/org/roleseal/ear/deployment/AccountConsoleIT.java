package org.roleseal.ear.deployment;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.Kcadm;
import org.roleseal.ear.fixture.KeycloakOperator;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.launcher.Realm;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Keycloak's own account console, in the realms that Roleseal makes and has made. */
@SecondLane
@OwnStorage
class AccountConsoleIT {
  private static final String AUTHENTICATOR =
      """
      {"options": {"protocol": "ctap2", "transport": "internal", "hasResidentKey": true,
        "hasUserVerification": true, "isUserVerified": true}}
      """;

  /** Keycloak asks for a passkey's name in a dialog, and would offer the passkey unasked. */
  private static final String NO_DIALOGS =
      """
      window.prompt = (question, suggestion) => suggestion;
      if (window.PublicKeyCredential) PublicKeyCredential.isConditionalMediationAvailable = async () => false;
      """;

  private final KeycloakOperator operator = new KeycloakOperator();

  /** A passkey belongs to a host name, and cannot to an address. */
  private final URI keycloak = URI.create("http://localhost:" + operator.port());

  @TempDir Path folder;

  @AfterEach
  void deleteRealm() {
    operator.close();
  }

  @Test
  void aNewRealmTakesASecondFactorAndAPasskey() throws IOException, GeneralSecurityException {
    Realm usual = Organisation.HOSPITAL.realm();
    var realm =
        new Realm(
            operator.realm(),
            usual.server(),
            usual.directorySecret(),
            List.of(),
            List.of(),
            usual.tokenLifetime(),
            usual.sessionLifetime(),
            /* renaming= */ false);
    importRealm(realm.toJson());

    addAndUseBoth();
  }

  @Test
  @Tag("long")
  void soDoesOneOfRelease1OnceItIsUpgraded() throws IOException, GeneralSecurityException {
    var old =
        (ObjectNode)
            JsonMapper.shared().readTree(Stage.CHECKOUT.resolve("tests/frozen/1.0/realm.json"));
    // The ids may be in use, by another copy of this realm.
    old.put("realm", operator.realm())
        .path("users")
        .forEach(user -> ((ObjectNode) user).remove("id"));
    importRealm(old.toString());
    var kcadm = new Kcadm();
    String upgrade = "\"$DEPLOY/upgrade-realm\" " + operator.realm();

    assertThat(kcadm.run(upgrade)).contains("is up to date");

    addAndUseBoth();
    assertThat(mappers(operator.realm())).isEqualTo(mappers("hospital"));
    JsonNode command = operator.client("roleseal-cli");
    assertThat(command.path("defaultClientScopes").toString()).contains("offline_access");
    assertThat(command.at("/attributes/client.offline.session.max.lifespan").asString())
        .isEqualTo("604800");
    assertThat(kcadm.run(upgrade)).contains("is up to date");
  }

  private void importRealm(String json) throws IOException {
    operator.importRealm(Files.writeString(folder.resolve("realm.json"), json), keycloak);
    operator.hire("ann");
  }

  private void addAndUseBoth() throws GeneralSecurityException {
    try (Browser browser = Browser.launch();
        Tab tab = browser.open(keycloak, keycloak)) {
      Page page = tab.page();
      page.addInitScript(NO_DIALOGS);
      CDPSession chromium = page.context().newCDPSession(page);
      chromium.send("WebAuthn.enable");
      chromium.send(
          "WebAuthn.addVirtualAuthenticator",
          JsonParser.parseString(AUTHENTICATOR).getAsJsonObject());

      signInAfresh(page);
      page.locator("[data-testid='otp/create']:visible").click();
      String secret = page.locator("#totpSecret").inputValue();
      page.locator("#totp").fill(code(secret, Instant.now()));
      page.locator("#userLabel").fill("Phone");
      page.locator("#saveTOTPBtn").click();
      assertThat(page.getByTestId("otp/credential-list")).containsText("Phone");

      signInAfresh(page);
      // A code is taken only once, and the next one is taken early.
      page.locator("#otp").fill(code(secret, Instant.now().plusSeconds(30)));
      page.locator("#otp").press("Enter");
      page.locator("[data-testid='webauthn-passwordless/create']:visible").click();
      page.locator("#registerWebAuthn").waitFor();
      page.waitForLoadState();
      page.locator("#registerWebAuthn").click();
      assertThat(page.getByTestId("webauthn-passwordless/credential-list")).containsText("Created");

      arriveAfresh(page);
      page.locator("#authenticateWebAuthnButton").click();
      assertThat(page.getByTestId("otp/credential-list")).containsText("Phone");
    }
  }

  private void signInAfresh(Page page) {
    arriveAfresh(page);
    page.locator("#username").fill("ann");
    page.locator("#password").fill(Staff.PASSWORD.reveal());
    page.locator("#password").press("Enter");
  }

  private void arriveAfresh(Page page) {
    page.navigate("about:blank");
    page.context().clearCookies();
    page.navigate(
        keycloak + "/realms/" + operator.realm() + "/account/account-security/signing-in");
    page.locator("#username").waitFor();
    page.waitForLoadState();
  }

  /** What each mapper of Roleseal's scopes is, and what it puts into access tokens. */
  private Map<String, String> mappers(String realm) {
    Map<String, String> found = new TreeMap<>();
    for (JsonNode scope : operator.call("/" + realm + "/client-scopes").get().json()) {
      String name = scope.path("name").asString();
      for (JsonNode mapper : scope.path("protocolMappers")) {
        if (name.startsWith("roleseal-")) {
          ObjectNode config = mapper.withObjectProperty("config");
          found.put(
              name + "/" + mapper.path("name").asString(),
              "%s %s %s %s %s"
                  .formatted(
                      mapper.path("protocolMapper"),
                      config.path("claim.name"),
                      config.path("user.session.note"),
                      config.path("access.token.claim"),
                      config.has("access.token.claim") ? config.path("lightweight.claim") : ""));
        }
      }
    }
    return found;
  }

  /** What an authenticator app shows at that time (RFC 6238). */
  private static String code(String secret, Instant time) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA1");
    mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA1"));
    byte[] hash = mac.doFinal(ByteBuffer.allocate(8).putLong(time.getEpochSecond() / 30).array());
    int number = ByteBuffer.wrap(hash).getInt(hash[hash.length - 1] & 15) & Integer.MAX_VALUE;
    return String.format(Locale.ROOT, "%06d", number % 1_000_000);
  }
}

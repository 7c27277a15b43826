package org.roleseal.ear.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.fixture.Organisation.CLINIC;

import com.microsoft.playwright.Keyboard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.api.audit.Checkpoints;
import org.roleseal.api.people.Member;
import org.roleseal.api.wire.Json;
import org.roleseal.client.Access;
import org.roleseal.ear.fixture.AdminTab;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Tab;

/** The pages for administration, on the clinic's server of {@link ConsoleIT}. */
abstract class ConsolePages {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final String FORMULA = "=1+1 " + MARKUP;

  private final Browser browser;
  private final Site site;

  private final Tab tab;
  private final AdminTab admin;
  private String fileId;

  ConsolePages(Browser browser, Site site, Tab tab) {
    this.browser = browser;
    this.site = site;

    this.tab = tab;
    admin = new AdminTab(tab);
  }

  @BeforeAll
  void fill() throws IOException {
    site.chain("director", "finance", MARKUP);
    site.admin().members().grant("finance", "finance", Instant.now().plus(Duration.ofDays(3)));
    site.admin().members().grant("newcomer", MARKUP, null);
    site.admin().managers().add("finance", MARKUP);
    fileId =
        site.grant("director", "director")
            .files()
            .put(FORMULA, Access.to(MARKUP), new ByteArrayInputStream(new byte[1]))
            .id();
  }

  @BeforeEach
  void startAfresh() {
    tab.go("nowhere").page().reload();
    tab.sees("There is no such page");
  }

  @Test
  void everyPageIsAccessibleFitsAPhoneAndShowsNamesAsText() {
    Map<String, String> pages = new LinkedHashMap<>();
    pages.put("overview", "finance");
    pages.put("roles", "Select a role");
    pages.put("roles?view=table", MARKUP);
    pages.put("members", MARKUP);
    pages.put("members/people", MARKUP);
    pages.put("members/groups", "Synchronise now");
    pages.put("members/managers", MARKUP);
    pages.put("devices", "director");
    pages.put("partners", "With an agreement");
    pages.put("explain?file=" + fileId, FORMULA);
    pages.put("audit?user=director", FORMULA);
    assertThat(pages)
        .allSatisfy(
            (place, text) -> {
              tab.go(place).sees(text);
              tab.assertAccessible();
              tab.screenshot(place.replaceAll("\\W", "-"));
              tab.assertFitsAPhone();
              assertThat(tab.main().locator("img")).hasCount(0);
            });
  }

  @Test
  @Tag("long")
  void theGraphLightsUpReadersAndShowsAnEditsEffectsFirst() throws IOException {
    site.chain("top", "middle");
    site.admin().members().grant("anaesthetist", "top", null);
    site.admin().roles().add("foot", List.of());
    String id =
        site.admin().roles().list().stream()
            .filter(role -> role.name().equals("middle"))
            .findAny()
            .orElseThrow()
            .id();
    tab.go("roles?role=" + id).page().reload();
    assertThat(admin.lit()).hasText(new String[] {"top"});
    tab.sees("1 person, through 2 roles");
    tab.assertAccessible();

    tab.button("Change its seniors").click();
    tab.button("Remove top").click();
    tab.sees("0 people will gain access and 1 person will lose some");
    assertThat(tab.row("anaesthetist")).containsText("middle");
    tab.assertAccessible();
    tab.screenshot("effects");
    tab.confirm("Cancel");

    admin.box("middle").locator(".source").dragTo(admin.box("foot").locator(".target"));
    assertThat(tab.row("anaesthetist")).containsText("foot");
    tab.confirm("Change seniors");
    admin.box("foot").click();
    assertThat(admin.lit()).hasText(new String[] {"middle", "top"});

    tab.button("Retire").click();
    tab.sees("This cannot be undone");
    tab.confirm("Retire role");
    assertThat(admin.box("foot")).containsText("Retired");
  }

  @Test
  void aRoleIsGrantedByKeyboardAlone() throws IOException {
    tab.go("members").sees("Grant a role");
    Keyboard keys = tab.page().keyboard();
    for (int i = 0;
        i < 40 && !"Grant a role".equals(tab.page().evaluate("document.activeElement.textContent"));
        i++) {
      keys.press("Tab");
    }
    keys.press("Enter");
    assertThat(tab.field("User")).isFocused();
    keys.type("search-le");
    tab.sees("research-lead");
    tab.assertAccessible();
    Stream.of("Enter", "Tab", "f", "i", "n", "Enter", "Enter").forEach(keys::press);
    assertThat(tab.page().locator("dialog")).hasCount(0);
    assertThat(tab.button("Grant a role")).isFocused();
    assertThat(site.admin().members().list("finance"))
        .extracting(Member::user)
        .contains("research-lead");
  }

  @Test
  @Tag("long")
  void anImportShowsItsFaultsByLineAndThenItsChanges() throws IOException {
    tab.go("members").button("Import").click();
    admin.choose("user;role\r\nmedical-director;director\r\nmedical-director;financ\r\n");
    assertThat(tab.row("financ").locator("td").first()).hasText("3");
    assertThat(tab.button("Make changes")).isDisabled();
    admin.choose("\ufeffuser;role;until\r\nmedical-director;director;2131-03-25\r\n");
    assertThat(tab.row("medical-director")).containsText("25 Mar 2131");
    assertThat(site.admin().members().list("director"))
        .extracting(Member::user)
        .doesNotContain("medical-director");
    tab.assertAccessible();
    tab.screenshot("import");
    tab.confirm("Make 1 change");

    admin.press("medical-director", "Change end");
    assertThat(tab.field("Last day")).hasValue("2131-03-25");
    tab.field("Last day").fill("2132-01-31");
    tab.confirm("Save");
    assertThat(admin.download("Export")).contains("medical-director,director,2132-01-31");
  }

  @Test
  @Tag("long")
  void aGroupGivesARoleAndALeaverIsRevoked() {
    try (Staff staff = new Staff(CLINIC)) {
      Staff.Group group = staff.group("accounts");
      String clerk = staff.hire("clerk", group).name();
      tab.go("members/groups").button("Map a group").click();
      tab.pick("Group", group.path());
      tab.pick("Role", MARKUP);
      tab.confirm("Map group");
      assertThat(tab.go("members?search=" + clerk).row(clerk)).containsText(group.path());
      tab.go("members/groups");
      admin.press(group.path(), "Remove");
      tab.confirm("Remove mapping");
      tab.go("members/people");
      admin.press(clerk, "Hand over");
      tab.pick("Heir", "director");
      tab.confirm("Hand over");
      admin.press(clerk, "Revoke");
      tab.confirm("Revoke user");
      assertThat(tab.row(clerk)).containsText("Revoked");
    }
  }

  @Test
  @Tag("long")
  void itIsExplainedWhoReadsAFile() {
    tab.go("explain").pick("File", FORMULA);
    assertThat(tab.row("director").first().locator(".badge"))
        .hasText(new String[] {"director", "finance", MARKUP});
    tab.pick("Person", "finance");
    tab.sees("can read this file");
    tab.pick("Person", "admin");
    tab.sees("cannot read this file");
  }

  @Test
  void theTrailIsExportedAndVerifiedAndDamageIsFound() throws IOException {
    tab.go("audit?file=" + fileId).button("Export").click();
    assertThat(admin.download("Download").lines())
        .hasSize(2)
        .last()
        .asString()
        .contains(",write,", ",'" + FORMULA + ",");
    tab.button("Verify").click();
    tab.button("Verify now").click();
    tab.sees("The audit trail is intact");
    Checkpoints saved =
        Json.read(
            admin.download("Save checkpoints").getBytes(StandardCharsets.UTF_8), Checkpoints.class);
    site.admin().audit().verify(saved);
    tab.confirm("Done");

    // What a breached server would answer.
    tab.page()
        .route(
            "**/authority/audit?*",
            route -> {
              String records =
                  route.fetch().text().replaceFirst("\"name\":\"admin\"", "\"name\":\"nobody\"");
              route.fulfill(
                  new com.microsoft.playwright.Route.FulfillOptions()
                      .setContentType("application/json")
                      .setBody(records));
            });
    try {
      tab.button("Verify").click();
      tab.button("Verify now").click();
      tab.sees("has been changed or moved");
    } finally {
      tab.page().unrouteAll();
    }
  }

  @Test
  @Tag("long")
  void aManagerIsOfferedOnlyTheirRolesAndSigningOutEndsTheSession() {
    try (Tab manager = browser.open(CLINIC, site.url())) {
      manager.go("members").signIn("finance", CLINIC.password("finance"));
      assertThat(manager.row("newcomer")).containsText(MARKUP);
      assertThat(manager.row("director")).hasCount(0);
      assertThat(manager.link("Audit trail")).hasCount(0);
      manager.go("audit").sees("This page is not open to you");
      manager.button("Sign out").click();
      manager.button("Sign in").click();
      assertThat(manager.page().locator("#password")).isVisible();
    }
  }

  @Test
  @Tag("long")
  void aServerThatIsDownIsSaidToBe() {
    tab.page().route("**/api/v1/authority/devices*", route -> route.abort());
    try {
      tab.go("devices").sees("The authority cannot be reached");
      tab.assertAccessible();
    } finally {
      tab.page().unrouteAll();
    }
    tab.button("Try again").click();
    assertThat(tab.row("director").first()).isVisible();
  }
}

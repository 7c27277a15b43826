package org.roleseal.ear.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.AdminTab;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.Shell;

/** The dialog for importing. Each test has a role of its own, which it retires. */
class BrowserImportIT {
  private static Browser browser;
  private static Tab tab;
  private static Shell admin;

  private final String role = Staff.unique("imported");

  @BeforeAll
  static void start() throws IOException {
    Partnership world = Partnership.shared();
    admin = world.hospital.admin();
    browser = Browser.launch();
    tab = browser.signIn(Organisation.HOSPITAL, world.hospital.url(), "admin");
  }

  @BeforeEach
  void addARole() {
    admin.ok("roles", "add", role);
  }

  @AfterEach
  void retireIt() {
    tab.page().unrouteAll();
    tab.page().keyboard().press("Escape");
    admin.ok("roles", "retire", role);
  }

  @AfterAll
  static void stop() {
    try (Browser _ = browser) {
      tab.close();
    }
  }

  @Test
  void aRoleThatIsAddedAfterThePreviewIsShownAndNotRetired() {
    String late = Staff.unique("late");
    choose("roles", admin.ok("roles", "export").text().replace(role + ",,\r\n", ""));
    tab.dialog().getByLabel("Also remove").check();
    assertThat(changeOf(role)).containsText("Retire");
    admin.ok("roles", "add", late);

    submit().click();

    tab.sees("have changed since the preview");
    assertThat(changeOf(late)).containsText("Retire");
    assertThat(admin.ok("roles", "export").text()).contains(role, late);
    admin.ok("roles", "retire", late);
  }

  @Test
  void aLinkShowsWhoGainsByIt() {
    admin.ok("members", "grant", "finance", role);

    choose("roles", "role,senior,Note\ndirector," + role + ",a slip\n");

    tab.sees("1 person will gain access");
    assertThat(tab.dialog().getByLabel("Effects").locator("tbody tr").first())
        .containsText("finance");
    tab.sees("These columns are ignored: “Note”.");
    tab.assertAccessible();
    tab.screenshot("import-effects");
  }

  @Test
  void aLeaverComesBackOnlyByChoiceAndAnErasedEndIsShown() {
    try (Staff staff = new Staff(Organisation.HOSPITAL)) {
      String leaver = staff.hire("leaver").name();
      admin.ok("users", "revoke", leaver);
      admin.ok("members", "grant", "finance", role, "--until", "2131-03-25");

      choose("members", "user,role,until\n%s,%s,\nfinance,%s,\n".formatted(leaver, role, role));
      assertThat(tab.row(leaver)).containsText("was revoked");
      assertThat(submit()).isDisabled();

      tab.dialog().getByLabel("Reinstate revoked users").check();
      assertThat(changeOf(leaver)).containsText("Reinstate");
      assertThat(changeOf("finance")).containsText("Erase end");
      assertThat(changeOf("finance")).containsText("was: 25 Mar 2131");
      tab.screenshot("import-reinstate");
      tab.confirm("Make 2 changes");
      assertThat(admin.ok("members", "export").text()).contains(leaver + "," + role);
    }
  }

  @Test
  void aRunningImportCannotBeCancelled() {
    choose("members", "user,role\nfinance," + role + "\n");
    assertThat(submit()).isEnabled();
    List<Route> held = new ArrayList<>();
    tab.page().route(url -> url.contains("/imports/members"), held::add);

    submit().click();
    tab.page().waitForCondition(() -> !held.isEmpty());
    tab.page().keyboard().press("Escape");

    assertThat(tab.button("Cancel")).isDisabled();
    assertThat(tab.button("Close")).isDisabled();
    held.getFirst().resume();
    assertThat(tab.page().locator("dialog[open]")).hasCount(0);
    tab.sees("The import made 1 change.");
  }

  private static void choose(String list, String csv) {
    tab.go(list).page().reload();
    tab.button("Import").click();
    new AdminTab(tab).choose(csv);
  }

  private static Locator changeOf(String text) {
    return tab.dialog()
        .locator("table[aria-label=Changes] tbody tr")
        .filter(new Locator.FilterOptions().setHasText(text));
  }

  private static Locator submit() {
    return tab.dialog().locator("button[type=submit]");
  }
}

package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.random;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Roleseal;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.HeldRequests;
import org.roleseal.ear.fixture.Tab;

/** A dialog does what it shows, once, and only when it is told to. */
class BrowserDialogsIT extends InABrowser {
  private static final String REWRITE = "/rewrites/\\w+";

  /** Done once the page has gone back and has been brought forward again. */
  private static final String BACK =
      """
      () => new Promise(done => {
        let moves = 0;
        addEventListener('popstate', () => ++moves === 2 && done());
        history.back();
      })
      """;

  private final Roleseal owner = world.hospital.as("surgeon").client();

  BrowserDialogsIT() throws IOException {}

  @Test
  void aTypedRoleIsTakenOrBlocksSavingInSeniorsAndInExposedRoles() {
    try (Tab admin = tabOf("admin");
        var changes = new HeldRequests(admin, "/(roles/changes|partners/exposed\\?.*)")) {
      // Whatever goes wrong here, the roles and the agreement stay as they are.
      changes.cut();
      admin.go("roles").button("Add a role").click();
      admin.field("Name").fill(folder);
      assertTypedTextCounts(admin, "Seniors", "Add role");
      admin.confirm("Cancel");

      admin.go("partners").button("Change the exposed roles").first().click();
      admin.field("They may seal files to").selectOption("some");
      assertTypedTextCounts(admin, "Exposed roles", "Save");
    }
  }

  @Test
  void aTypedRoleIsTakenOrBlocksSavingWhenSealingAndSharing() throws IOException {
    surgeon.folder(folder).drop("note", random(5));
    assertTypedTextCounts(tab, "Roles", "Seal and store");
    tab.confirm("Seal and store");
    surgeon.says(FilesTab.STORED);

    tab.button("Share note again").click();
    tab.field("Roles").fill("finance");
    tab.field("Roles").press("Tab");
    tab.confirm("Share again");

    assertThat(owner.files().find(folder + "/note").policy()).containsExactly("finance", "nurse");
  }

  @Test
  void nothingClosesADialogWhileItsChangeIsUnderWay() throws IOException {
    FileInfo file = put(owner, folder + "/plan", random(5), "nurse");
    surgeon.folder(folder).tab().page().reload();
    tab.link("plan").click();
    tab.button("Share again").click();
    tab.pick("Roles", "finance");

    try (var rewrite = new HeldRequests(tab, REWRITE)) {
      tab.button("Share again").click();
      rewrite.await();
      PlaywrightAssertions.assertThat(tab.button("Cancel")).isDisabled();
      PlaywrightAssertions.assertThat(tab.button("Close")).isDisabled();
      IntStream.range(0, 3).forEach(_ -> tab.page().keyboard().press("Escape"));
      tab.page().mouse().click(5, 5);
      tab.page().evaluate(BACK);
      PlaywrightAssertions.assertThat(tab.dialog()).isVisible();
    }

    tab.sees("Shared");
    assertThat(owner.files().find(file.id()).policy()).contains("finance");
  }

  @Test
  void aFailureIsInSightHoweverSmallTheWindow() {
    surgeon.folder(folder).drop("note", random(5));
    tab.pick("Roles", "nurse");
    tab.field("Expires").fill("2001-01-01T12:00");
    tab.page().setViewportSize(800, 400);
    try {
      tab.dialog().evaluate("dialog => dialog.scrollTo(0, 0)");
      tab.button("Seal and store").click();
      Locator failure = tab.dialog().getByRole(AriaRole.ALERT);
      PlaywrightAssertions.assertThat(failure).containsText("The expiry has passed");
      PlaywrightAssertions.assertThat(failure)
          .isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(0.99));
    } finally {
      tab.page().setViewportSize(1280, 800);
    }
  }

  @Test
  void aDoubleClickActsOnce() throws IOException {
    put(owner, folder + "/scan", random(5), "nurse");
    surgeon.folder(folder).drop("note", random(5));
    tab.pick("Roles", "nurse");
    PlaywrightAssertions.assertThat(tab.button("Seal and store")).isEnabled();

    tab.button("Seal and store").evaluate("button => { button.click(); button.click(); }");
    surgeon.says(FilesTab.STORED);
    tab.button("Download scan").dblclick();
    surgeon.says("Opened and verified");

    assertThat(surgeon.transfers().locator(".transfer strong").allTextContents())
        .containsExactly("scan", "note");
  }

  @Test
  void openingTheSealDialogRecordsNoRefusalAgainstSomeoneWhoIsNoSender() {
    world.hospital.admin().ok("partners", "senders", "institute", "finance");
    try {
      long before = refusals();
      surgeon.folder(folder).tab().page().reload();
      surgeon.drop("note", random(5));
      tab.sees("The roles of institute are not on offer. You hold no role that may seal");
      assertThat(refusals()).isEqualTo(before);
    } finally {
      world.hospital.admin().ok("partners", "senders", "institute", "--all");
      tab.page().reload();
    }
  }

  /** Leaves the nurse chosen. */
  private static void assertTypedTextCounts(Tab tab, String label, String submit) {
    Locator field = tab.field(label);
    field.fill("Nurse");
    tab.page().getByRole(AriaRole.OPTION).getByText("nurse").first().waitFor();
    field.press("Tab");
    tab.button("Remove nurse").waitFor();

    field.fill("financ");
    field.press("Tab");
    tab.button(submit).click();
    PlaywrightAssertions.assertThat(field).isFocused();
    assertThat((String) field.evaluate("input => input.validationMessage")).contains("financ");
    field.clear();
    field.press("Tab");
  }
}

package org.roleseal.ear.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.CopiedTokens;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Password;

/** Signing out of the console, on a computer that others use too. */
class SignOutIT {
  private static final String PATIENT = "okafor";

  private static Partnership.Member hospital;
  private static Staff staff;
  private static Browser browser;

  private final Staff.User user = staff.hire("leaver");

  /** The latest that the page has sent to each side. */
  private final Map<Boolean, String> tokens = new HashMap<>();

  private Tab tab;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.launch();
    hospital = Partnership.shared().hospital;
    staff = new Staff(Organisation.HOSPITAL);
  }

  @BeforeEach
  void signIn() {
    tab = browser.open(Organisation.HOSPITAL, hospital.url());
    tab.page()
        .addInitScript(
            "StorageManager.prototype.persist = async () => (window.askedToKeep = true)");
    tab.page()
        .onRequest(
            request -> {
              String bearer = request.headers().get("authorization");
              if (bearer != null) {
                tokens.put(request.url().contains("/authority/"), bearer.replace("Bearer ", ""));
              }
            });
    tab.signIn(user.name(), Staff.PASSWORD).sees("No files yet");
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
  void everyTabEmptiesAndBothServersRefuseItsTokens() {
    Page second = secondTab();
    CopiedTokens copied = copiedTokens();
    copied.assertTaken();
    assertThat(second.workers()).isNotEmpty();

    tab.button("Sign out").click();

    assertThat(second.locator(".doorway")).containsText("You have signed out.");
    tab.sees("You have signed out.");
    copied.assertRefused();
    for (Page page : List.of(tab.page(), second)) {
      page.waitForCondition(() -> page.workers().isEmpty());
      assertThat(page.evaluate("Object.keys({ ...sessionStorage, ...localStorage }).join()"))
          .isEqualTo("roleseal.theme");
    }
  }

  @Test
  void aSignOutThatReachedNobodyStillEmptiesTheTabsAndLetsNobodyBackIn() {
    Page second = secondTab();
    CopiedTokens copied = copiedTokens();
    tab.page().context().route(Pattern.compile("/api/v1/|/realms/"), Route::abort);

    tab.button("Sign out").click();

    assertThat(second.locator(".doorway")).containsText("You have signed out.");
    tab.sees("a server could not be told");
    tab.page().context().unrouteAll();
    tab.button("Sign in").click();
    assertThat(tab.page().locator("#password")).isVisible();
    copied.assertRefused();
  }

  @Test
  void theNextPersonFindsNoNameButABookmarkWorksForItsUser(@TempDir Path disk) throws IOException {
    Shell own = login(user);
    Path note = Files.writeString(disk.resolve("note"), "note");
    String name = Staff.unique(PATIENT);
    String file = name + ".txt";
    own.ok("put", note, "--as", name + "/" + file, "--to", "nurse");
    List<String> shown = new ArrayList<>();
    tab.page().onFrameNavigated(frame -> shown.add(frame.url()));
    tab.page().reload();
    tab.link("Folder " + name).click();
    tab.button("Download " + file).waitFor();
    String bookmark = tab.page().url();
    tab.link(file).click();
    assertThat(tab.main().locator("h1")).hasText(file);
    shown.add(tab.page().title());
    tab.link("Files").click();
    tab.field("Search all files by name").fill(name);
    tab.page().waitForURL(address -> address.contains("search"));

    signOutForTheSignInOf("nurse", Organisation.HOSPITAL.password("nurse"));

    assertThat(tab.field("Search all files by name")).isEmpty();
    // Back leads through Keycloak's page to the file's, and then to the folder's.
    for (int steps = 0; steps < 3; steps++) {
      tab.page().goBack();
      assertThat(tab.page().locator(".crumbs [aria-current]")).hasText("All files");
      shown.add(tab.page().title());
    }
    assertThat(shown).noneMatch(address -> address.contains(PATIENT));

    signOutForTheSignInOf(user.name(), Staff.PASSWORD);
    tab.page().navigate(bookmark);
    assertThat(tab.page().locator(".crumbs [aria-current]")).hasText(name);
    own.ok("rm", name + "/" + file);
  }

  @Test
  void anIdleTabEmptiesWhenItsSignInIsEndedFromElsewhere() {
    new FilesTab(tab).folder(PATIENT);

    hospital.admin().ok("sign-ins", "end-all", user.name());

    assertThat(tab.main())
        .containsText(
            "sign-in was ended", new LocatorAssertions.ContainsTextOptions().setTimeout(60_000));
    assertThat(tab.page()).hasURL(hospital.url() + "/console/");
  }

  @Test
  void aTabEmptiesWhenItsSignInRunsOut() {
    tab.page().clock().install();
    tab.page().reload();
    new FilesTab(tab).folder(PATIENT);
    staff.delete(user);

    tab.page().clock().fastForward(Duration.ofDays(8).toMillis());

    tab.button("Sign in").waitFor();
    assertThat(tab.page()).hasURL(hospital.url() + "/console/");
    assertThat(tab.page()).hasTitle("Roleseal");
  }

  @Test
  void aBrowserThatIsNoDeviceIsListedAndEnded() {
    try (Tab lost = browser.open(Organisation.HOSPITAL, hospital.url());
        Tab admin = browser.signIn(Organisation.HOSPITAL, hospital.url(), "admin")) {
      lost.go("my-sign-ins").signIn(user.name(), Staff.PASSWORD);
      admin.go("sign-ins?search=" + user.name());
      assertThat(admin.row(user.name())).hasCount(2);
      admin.assertAccessible();
      admin.assertFitsAPhone();

      admin.row("No device").getByRole(AriaRole.BUTTON).first().click();
      admin.confirm("End");

      assertThat(admin.row(user.name())).hasCount(1);
      lost.link("My roles").click();
      lost.sees("sign-in was ended");
    }
  }

  @Test
  void signingOutEverywhereEndsTheCommandsSignInToo() throws IOException {
    CopiedTokens laptop = CopiedTokens.of(login(user), hospital.url());
    tab.link("My sign-ins").click();
    assertThat(tab.main().locator("tbody tr")).hasCount(2);

    tab.button("Sign out everywhere").click();
    tab.sees("This is you.");
    tab.button("Sign out everywhere").click();

    tab.sees("You have signed out.");
    laptop.assertRefused();
    copiedTokens().assertRefused();
  }

  @Test
  void theBrowserIsAskedToKeepTheDeviceAndRevokingItSaysWhoseItIs() {
    assertThat(tab.page().evaluate("window.askedToKeep")).isEqualTo(true);
    tab.go("my-devices").row("This browser").getByText("Revoke").click();
    tab.sees("This is you: it is this browser");
    tab.button("Revoke").click();
    tab.sees("You have signed out.");
  }

  private void signOutForTheSignInOf(String account, Password password) {
    tab.button("Sign out").click();
    tab.button("Sign in").click();
    tab.page().locator("#username").waitFor();
    tab.signIn(account, password);
  }

  private Page secondTab() {
    Page second = tab.page().context().newPage();
    second.navigate(hospital.url() + "/console/#/files");
    assertThat(second.locator("main")).containsText("No files yet");
    return second;
  }

  private CopiedTokens copiedTokens() {
    return new CopiedTokens(
        hospital.url(),
        Objects.requireNonNull(tokens.get(true)),
        Objects.requireNonNull(tokens.get(false)));
  }

  private static Shell login(Staff.User who) {
    return new Shell(Stage.newFolder("home"), "laptop")
        .login(hospital.url(), who.name(), Staff.PASSWORD);
  }
}

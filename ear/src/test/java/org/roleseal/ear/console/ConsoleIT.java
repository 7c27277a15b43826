package org.roleseal.ear.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.fixture.Organisation.CLINIC;
import static org.roleseal.ear.fixture.Organisation.COLLEGE;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ear.fixture.AdminTab;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Nginx;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.ServerOptions;

/**
 * The console in Chromium. The clinic is behind a proxy, under a sub-path, and the college approves
 * each device.
 */
@SecondLane
class ConsoleIT {
  private static final String TRIAL = "patient,dose\n17,40 mg\n";

  private static Browser browser;
  private static Nginx proxy;
  private static List<Server> servers = List.of();

  private static Site clinic;
  private static Site college;
  private static Tab here;
  private static Tab there;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.launch();
    proxy = Nginx.plain("/files");
    ServerOptions clinicOptions = CLINIC.serverOptions().withSetting("url", proxy.url().toString());
    servers =
        Organisation.start(
            clinicOptions, COLLEGE.serverOptions().withSetting("enrolment", "approval"));
    proxy.start(clinicOptions.port());
    clinic = new Site(CLINIC, proxy.url());
    college = new Site(COLLEGE, servers.getLast().url());
    here = browser.signIn(CLINIC, clinic.url(), "admin");
    there = browser.signIn(COLLEGE, college.url(), "admin");
  }

  @AfterAll
  static void stop() {
    try (Nginx _ = proxy;
        Browser _ = browser;
        Tab _ = here;
        Tab _ = there) {
      servers.forEach(Server::stop);
    }
  }

  @Test
  void twoEmptyOrganisationsDoTheMainJob() throws IOException {
    setUpTheClinic();
    new AdminTab(there).addRole("researcher");
    new AdminTab(there).grant("researcher", "researcher");
    approve(there.go("my-devices"), "admin");
    agree();
    try (Tab surgeon = browser.signIn(CLINIC, clinic.url(), "surgeon");
        Tab nurse = browser.signIn(CLINIC, clinic.url(), "nurse");
        Tab researcher = browser.signIn(COLLEGE, college.url(), "researcher")) {
      new FilesTab(surgeon)
          .seal(
              List.of(Files.writeString(Stage.newFolder("desk").resolve("trial.csv"), TRIAL)),
              "surgeon",
              "college/researcher");
      assertThat(storedStanza("trial.csv").format()).isEqualTo(2);
      approve(researcher, "researcher");
      assertThat(new FilesTab(researcher).open("trial.csv")).asString(UTF_8).isEqualTo(TRIAL);
      assertThat(new FilesTab(surgeon).open("trial.csv")).asString(UTF_8).isEqualTo(TRIAL);
      nurse.go("files").sees("No files");
      assertThat(nurse.row("trial.csv")).hasCount(0);

      there.go("members");
      new AdminTab(there).press("researcher", "Revoke");
      there.confirm("Revoke role");
      researcher.button("Download trial.csv").click();
      new FilesTab(researcher).says("is not sealed to your roles");
    }
    here.go("audit?file=trial.csv");
    assertThat(here.row("college/researcher").first()).containsText("Translation");
    here.go("overview").page().reload();
    here.sees("2 opens");
    here.sees("1 file stored");
    assertThat(here.main()).not().containsText("Set up your organisation");
    here.go("partners").button("Change the exposed roles").click();
    here.pick("Exposed roles", "nurse");
    here.confirm("Save");
    here.sees("nurse");
    here.button("End").click();
    here.confirm("End agreement");
    here.sees("Ended");
  }

  /** The stanza of the surgeon's file, as the clinic's gateway holds it. */
  private static RoleStanza storedStanza(String name) throws IOException {
    var listed = clinic.call("surgeon", "/gateway/files?name=" + name).get().json();
    String path =
        "/gateway/files/%s/versions/1/header".formatted(listed.findValue("id").asString());
    Header header = Header.parse(Bytes.utf8(clinic.call("surgeon", path).get().body()));
    return RoleStanza.in(header).orElseThrow();
  }

  private static void setUpTheClinic() {
    AdminTab admin = new AdminTab(here);
    here.sees("Set up your organisation");
    here.assertAccessible();
    here.screenshot("first-steps");
    here.link("Add roles").click();
    here.sees("There are no roles yet");
    admin.addRole("surgeon");
    admin.addRole("nurse", "surgeon");
    here.link("Add members").click();
    admin.grant("surgeon", "surgeon");
    admin.grant("nurse", "nurse");
    assertThat(here.link("Seal a file")).isVisible();
  }

  private static void agree() {
    there.go("partners").button("Your introduction").click();
    String introduction = there.field("The introduction").inputValue();
    there.confirm("Done");

    here.go("partners").button("Invite").click();
    here.field("Their introduction").fill(introduction);
    here.pick("Exposed roles", "surgeon");
    here.assertAccessible();
    here.screenshot("invite");
    here.button("Make the invitation").click();
    String invitation = here.field("The invitation").inputValue();
    String fingerprint = here.page().locator("code.spoken").textContent();
    here.confirm("Done");

    there.button("Accept an invitation").click();
    there
        .field("Invitation")
        .fill("Dear colleague,\n> " + invitation.replaceAll(".{70}", "$0\n> "));
    there.field("They may seal files to").selectOption("all");
    there.field("Fingerprint").fill("0000-0000");
    there.button("Accept").click();
    there.sees("The fingerprint is not this invitation's");
    there.field("Fingerprint").fill(fingerprint);
    there.confirm("Accept");
    there.sees("Active");
    there.assertAccessible();
    there.screenshot("partner");
  }

  private static void approve(Tab pending, String user) {
    Pattern fingerprint = Pattern.compile("([0-9a-f]{4}-){4}[0-9a-f]{4}");
    assertThat(pending.main()).containsText(fingerprint);
    String shown =
        fingerprint.matcher(pending.main().innerText()).results().findFirst().orElseThrow().group();
    there.go("overview").page().reload();
    new AdminTab(there).press(user, "Approve");
    there.field("Fingerprint").fill(shown);
    there.confirm("Approve");
    pending.page().reload();
  }

  /** These run after the main job, and depend on nothing that it did. */
  @Nested
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  class WithPeopleAndFiles extends ConsolePages {
    WithPeopleAndFiles() {
      super(browser, clinic, here);
    }
  }

  /** Also after the main job. */
  @Nested
  @Tag("long")
  class WithAThousandRoles {
    @Test
    void theGraphShowsTheSurroundingsOfTheRoleThatIsFound() {
      AdminTab admin = new AdminTab(there);
      there.go("roles").page().reload();
      there.button("Import").click();
      admin.choose(
          IntStream.range(1, 1000)
              .mapToObj(n -> "unit-" + n + ",unit-" + (n - 1) / 10 + "\n")
              .collect(Collectors.joining("", "role,senior\nunit-0,\n", "")));
      there.confirm("Make 1,999 changes");
      there.sees("Find or select one to move there");
      there.pick("Find a role", "unit-77");
      assertThat(admin.lit()).hasText(new String[] {"unit-7", "unit-0"});
      assertThat(admin.box("unit-77")).isInViewport();
      there.screenshot("thousand-roles");
      admin.box("unit-771").click();
      assertThat(admin.lit()).hasCount(3);
      there.button("Table").click();
      there.field("Find a role").fill("unit-999");
      assertThat(there.row("unit-999")).containsText("unit-99");
      there.go("audit").sees("unit-999");
      for (int i = 0; i < 5; i++) {
        there.button("Show more").click();
      }
      assertThat(there.main().locator("tbody tr")).hasCount(600);
    }
  }
}

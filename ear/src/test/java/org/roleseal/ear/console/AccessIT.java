package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.MailServer;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.ServerOptions;

/**
 * Requests, emergency access and notices from end to end: in the command, in a browser and by mail.
 * The clinic approves each device, and sends its mail over STARTTLS to a server whose certificate
 * it is told to trust.
 */
@SecondLane
class AccessIT {
  private static final Organisation CLINIC = Organisation.CLINIC;
  private static final String FILE = "Oakenshaw.txt";
  private static final String CONTENT = "the notes";
  private static final String REASON = "<img src=x onerror=alert(1)> I need " + FILE;

  private static MailServer mail;
  private static Server server;
  private static Staff staff;
  private static Path home;
  private static Path notes;
  private static Shell admin;

  private String ward;
  private String theatre;
  private String nurse;
  private String manager;

  @BeforeAll
  static void start() throws Exception {
    mail = new MailServer(Stage.newFolder("mail"), MailServer.HOST);
    mail.startWithStartTls();
    ServerOptions options =
        CLINIC
            .serverOptions()
            .withSettings(mail.settings())
            .withSetting("ca-file", mail.certificateFile().toString())
            .withSetting("enrolment", "approval");
    server = Organisation.start(options).getFirst();
    staff = new Staff(CLINIC);
    staff.change(staff.existing("admin"), "email", "admin@example.org");
    home = Stage.newFolder("home");
    notes = Files.writeString(home.resolve(FILE), CONTENT);
    admin = new Shell(home, "admin").login(server.url(), "admin", CLINIC.password("admin"));
    approveDeviceOf("admin");
  }

  @BeforeEach
  void hire() {
    ward = Staff.unique("ward");
    theatre = Staff.unique("theatre");
    nurse = hireWithAnAddress("nurse");
    manager = hireWithAnAddress("manager");
    admin.ok("roles", "add", ward);
    admin.ok("roles", "add", theatre);
    admin.ok("members", "grant", nurse, ward);
    admin.ok("managers", "add", manager, theatre);
  }

  @AfterAll
  static void stop() {
    try (MailServer _ = mail;
        Staff _ = staff) {
      server.stop();
    }
  }

  @Test
  void theCommandAsksTakesAndDecidesAndMailTellsOfItWithoutAFilesName() throws IOException {
    Shell asker = new Shell(home, nurse).login(server.url(), nurse, Staff.PASSWORD);
    awaitMail("admin", "A new device of '" + nurse + "'");
    approveDeviceOf(nurse);
    String path = "/" + theatre + "/" + FILE;
    admin.ok("spaces", "create", theatre);
    admin.ok("spaces", "allow", theatre, "--role", theatre);
    admin.ok("put", notes, "--as", path);

    admin.ok("emergency", "allow", theatre, "--for", ward, "--time", "1h");
    String taken = id(asker.ok("emergency", "take", theatre, "--reason", REASON, "--json"));
    assertThat(asker.ok("get", path, "-o", "-").text()).isEqualTo(CONTENT);
    admin.ok("emergency", "allow", theatre, "--for", ward, "--time", "3s");
    await()
        .atMost(Duration.ofSeconds(30))
        .pollInterval(Duration.ofSeconds(1))
        .until(() -> Set.of(3, 4).contains(asker.run("get", path, "-o", "-").exit()));
    asker.fails(3, "emergency", "review", taken);
    admin.ok("emergency", "review", taken);

    String request =
        id(
            asker.ok(
                "requests",
                "ask",
                "--space",
                theatre,
                "--reason",
                REASON,
                "--until",
                "2d",
                "--json"));
    asker.fails(3, "requests", "approve", request);
    admin.ok("requests", "approve", request);
    assertThat(asker.ok("get", path, "-o", "-").text()).isEqualTo(CONTENT);

    awaitMail(manager, "took the role '" + theatre + "' in an emergency");
    awaitMail("admin", "asks to read the space '" + theatre + "'");
    awaitMail(nurse, "was approved");
    awaitMail(nurse, "is among the 'readers of " + theatre + "' only");
    assertThat(mail.all()).noneMatch(one -> (one.raw() + one.text()).contains("Oakenshaw"));
    assertThat(Files.readString(server.log())).doesNotContain("Oakenshaw", "Mail cannot be sent");
    admin.ok("audit", "verify");
  }

  @Test
  void theConsoleDoesTheSame() throws IOException {
    admin.ok("put", notes, "--to", theatre);
    try (Browser browser = Browser.launch();
        Tab administrator = browser.signIn(CLINIC, server.url(), "admin");
        Tab asker = browser.open(CLINIC, server.url()).signIn(nurse, Staff.PASSWORD);
        Tab decider = browser.open(CLINIC, server.url()).signIn(manager, Staff.PASSWORD)) {
      asker.sees("fingerprint");
      assertThat(reloaded(administrator, "notices").row(nurse).first().innerText())
          .contains("New device");
      approveDeviceOf(nurse);
      allow(administrator);
      takeAndGiveBack(asker);
      ask(asker);
      decide(decider);

      reloaded(asker, "notices").sees("was approved");
      asker.button("Clear answers and ends").click();
      asker.sees("Nothing waits for you");
      assertThat(new FilesTab(asker.go("files")).open(FILE))
          .asString(StandardCharsets.UTF_8)
          .isEqualTo(CONTENT);
    }
  }

  private void allow(Tab administrator) {
    administrator.go("emergency").button("Add a rule").click();
    administrator.pick("Role to take", theatre);
    administrator.pick("By holders of", ward);
    administrator.field("For").fill("2");
    InABrowser.look(administrator, "emergency-rule");
    administrator.confirm("Add rule");
    administrator.sees("2 hours");
  }

  private void takeAndGiveBack(Tab asker) throws IOException {
    reloaded(asker, "emergency").button("Take").click();
    asker.field("Reason").fill(REASON);
    InABrowser.look(asker, "emergency-take");
    asker.confirm("Take the role");
    assertThat(new FilesTab(asker.go("files")).open(FILE))
        .asString(StandardCharsets.UTF_8)
        .isEqualTo(CONTENT);
    asker.go("emergency").sees("Running");
    InABrowser.look(asker, "emergency");
    asker.button("Give back").click();
    asker.confirm("End it now");
    assertThat(admin.client().members().list(theatre)).isEmpty();
  }

  private void ask(Tab asker) {
    asker.go("requests").button("Ask for access").click();
    asker.pick("Role", theatre);
    asker.field("Reason").fill(REASON);
    asker.field("Last day").fill("2131-03-25");
    InABrowser.look(asker, "request-ask");
    asker.confirm("Ask");
    asker.sees("Withdraw");
    assertThat(asker.button("Approve").count()).isZero();
  }

  private void decide(Tab decider) {
    reloaded(decider, "notices").sees("in an emergency");
    InABrowser.look(decider, "notices");
    decider.link("Review").click();
    decider.button("Review").click();
    decider.field("Note").fill("justified");
    decider.confirm("Mark as reviewed");
    decider.sees("Nothing waits for a review");

    decider.go("notices").link("Decide").click();
    decider.sees(REASON);
    InABrowser.look(decider, "requests");
    decider.screenshotOfAPhone("requests");
    decider.button("Approve").click();
    InABrowser.look(decider, "request-approve");
    decider.confirm("Approve request");
    decider.sees("No requests");
  }

  private static Tab reloaded(Tab tab, String place) {
    tab.go(place).page().reload();
    return tab;
  }

  private static String hireWithAnAddress(String name) {
    Staff.User user = staff.hire(name);
    staff.change(user, "email", user.name() + "@example.org");
    return user.name();
  }

  private static void approveDeviceOf(String user) throws IOException {
    admin.ok("devices", "approve", admin.client().devices().list(user).getFirst().id());
  }

  private static String id(Shell.Result result) {
    return result.json().path("id").asString();
  }

  private static void awaitMail(String account, String words) {
    await()
        .atMost(Duration.ofSeconds(45))
        .untilAsserted(
            () -> assertThat(mail.to(account)).anyMatch(one -> one.text().contains(words)));
  }
}

package org.roleseal.ear.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.SpaceTab;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A study's work in the console's file manager. The administrator leads it, and the surgeon edits.
 */
class BrowserSpacesIT extends InABrowser {
  /** All that the browser keeps of the console, and shows of it outside the page, as text. */
  private static final String KEPT =
      """
      async () => {
        const done = request => new Promise(resolve => request.onsuccess = () => resolve(request.result));
        const records = (await done(indexedDB.open('roleseal'))).transaction('records').objectStore('records');
        const stored = await Promise.all([done(records.getAllKeys()), done(records.getAll())]);
        const plain = (_, value) => value instanceof Map ? [...value]
          : ArrayBuffer.isView(value) ? new TextDecoder().decode(value)
          : typeof value === 'bigint' ? String(value) : value;
        const visited = navigation.entries().map(entry => entry.url);
        return JSON.stringify([stored, localStorage, sessionStorage, visited, document.title], plain);
      }
      """;

  private static SpaceTab lead;
  private static SpaceTab editor;

  private final String space = Staff.unique("study");
  private final Shell admin = world.hospital.admin();

  @BeforeAll
  static void signIn() {
    lead = new SpaceTab(tabOf("admin"));
    editor = new SpaceTab(tab);
  }

  /** A test that failed leaves a picture of where, and no dialog in the next one's way. */
  @AfterEach
  void keepPictures(TestInfo test) {
    String name = test.getTestMethod().orElseThrow().getName();
    lead.tab().screenshot(name + "-lead");
    tab.screenshot(name + "-editor");
    lead.tab().page().keyboard().press("Escape");
  }

  @AfterAll
  static void signOut() {
    lead.close();
  }

  @Test
  void twoEditorsAndTwoReadersDoAStudysWorkWithAConflictAndALeaver() throws IOException {
    String hidden = Staff.unique("cohort");
    lead.tab().go("spaces").button("New space").click();
    lead.tab().field("Name").fill(space);
    lead.tab().confirm("Create");
    lead.letIn("Role", "surgeon", "EDIT");
    lead.letIn("User", "nurse", "READ");
    write(hidden + "/visits.csv", "first");
    lead.at("Browse").tab().field("Folder to store").setInputFiles(disk.resolve(hidden));
    lead.files().says(FilesTab.STORED);

    editor.open(space).enter(hidden);
    lead.enter(hidden);
    meetInOneFile();

    lead.at("Members").letIn("Role", "institute/researcher", "READ");
    lead.files().says("Sealed 5 versions");
    assertThat(lead.person("director")).containsText("surgeon");
    look(lead.tab(), "space-members");
    try (var partner = new SpaceTab(tabAtTheInstitute("researcher"));
        var nurse = new SpaceTab(tabOf("nurse"))) {
      assertThat(partner.open(space).enter(hidden).read("visits.csv")).isEqualTo("third");
      assertThat(partner.tab().page().locator(".nav-below [aria-current]"))
          .containsText("hospital");
      assertThat(nurse.open(space).enter(hidden).read("visits (2).csv")).isEqualTo("mine");
      List.of(partner, nurse).forEach(BrowserSpacesIT::assertOnlyReads);

      lead.takeOff("nurse");
      nurse.tab().sees("This space is not open to you");
      assertThat(nurse.tab().page().locator("body")).not().containsText("visits.csv");

      partner.tab().field("Search this folder").fill(hidden);
      partner.tab().sees("Nothing found");
      assertThat((String) partner.tab().page().evaluate(KEPT))
          .contains("search=")
          .doesNotContain(hidden);
      partner.tab().button("Sign out").click();
      partner.tab().sees("You have signed out");
      assertThat(partner.tab().page().content()).doesNotContain(hidden);
    }
    lead.files().dismissTransfers();
    lead.takeOff("institute/researcher");
    lead.files().says("Sealed 5 versions");
    for (var server : List.of(world.hospital, world.institute)) {
      assertThat(server.heard().contains(hidden.getBytes(UTF_8))).isFalse();
    }
  }

  /** The editor's copy goes stale twice: before it is dropped, and while the dialog is open. */
  private void meetInOneFile() throws IOException {
    assertThat(editor.read("visits.csv")).isEqualTo("first");
    newVersion(lead, "second");
    assertThat(editor.row("visits.csv")).containsText("6 bytes");

    editor.dropOn("visits.csv", "copy.csv", "mine");
    tab.sees("You last had version 1");
    look("space-conflict");
    tab.screenshotOfAPhone("space-conflict");
    tab.confirm("Store");
    lead.lists("visits (2).csv", "visits.csv");
    assertThat(lead.row("visits (2).csv")).containsText("surgeon");

    editor.dropOn("visits.csv", "copy.csv", "late");
    tab.field("What to do with visits.csv").selectOption("version");
    newVersion(lead, "third");
    tab.confirm("Store");
    surgeon.says("has version 3 since you saw version 2");
    tab.button("Keep both").click();
    lead.lists("visits (2).csv", "visits (3).csv", "visits.csv");
  }

  @Test
  void filesAreSortedSelectedMovedRenamedFoundAndZipped() throws IOException {
    create();
    editor
        .open(space)
        .store(write("visit 10", "ten"), write("Visit 9", "9"), write("visit 1", "once"));
    editor.mkdir("done");
    editor.mkdir("later");
    editor.lists("done", "later", "visit 1", "Visit 9", "visit 10");
    tab.button("Size").click();
    editor.lists("later", "done", "visit 1", "visit 10", "Visit 9");
    tab.button("Name").click();
    editor.lists("done", "later", "visit 1", "Visit 9", "visit 10");

    editor.box("visit 1").press("Control+a");
    editor.hasSelected(5);
    List.of("Escape", "Shift+ArrowDown").forEach(tab.page().keyboard()::press);
    editor.hasSelected(2);
    look("space-files");
    tab.screenshotOfAPhone("space-files");
    editor.row("Visit 9").dragTo(editor.row("done"));
    editor.lists("done", "later", "visit 10");

    editor.box("visit 10").press("F2");
    tab.field("Name").fill("VISIT 1");
    tab.confirm("Rename");
    tab.button("Move VISIT 1").click();
    tab.button("done").click();
    tab.field("Keep both, and add a number to what is moved").check();
    look("space-move");
    tab.confirm("Move here");
    editor.lists("done", "later");

    editor.box("done").click();
    tab.page().keyboard().down("Shift");
    editor.box("later").click();
    tab.page().keyboard().up("Shift");
    Map<String, String> all =
        Map.of(
            "done/",
            "",
            "done/visit 1",
            "once",
            "done/VISIT 1 (2)",
            "ten",
            "done/Visit 9",
            "9",
            "later/",
            "");
    assertThat(editor.unzip("Download")).isEqualTo(all);
    tab.button("Clear the selection").click();
    assertThat(editor.unzip("Download this folder")).isEqualTo(all);
    tab.field("Search this space").fill("vis 1");
    editor.lists("visit 1", "VISIT 1 (2)");
    editor.at("Latest changes");
    assertThat(tab.main().locator("tbody tr").first()).containsText("VISIT 1 (2)");
  }

  @Test
  void editorsRestoreAndOnlyAManagerPrunesAndPurges() throws IOException {
    create();
    editor.open(space).store(write("visits.csv", "first"), write("draft", "draft"));
    newVersion(lead.open(space), "second");
    tab.link("visits.csv").click();
    assertThat(tab.row("Version 2")).containsText("admin");
    assertThat(surgeon.download("Download version 1").path()).hasContent("first");
    assertThat(tab.button("Delete the versions before 2")).hasCount(0);
    lead.tab().link("visits.csv").click();
    lead.tab().button("Delete the versions before 2").waitFor();
    look(lead.tab(), "space-file");
    lead.tab().button("Delete the versions before 2").click();
    lead.tab().confirm("Delete for good");
    assertThat(lead.tab().row("Version 1")).hasCount(0);

    editor.at("Browse").lists("draft", "visits.csv");
    tab.field("Select all that are shown").check();
    editor.box("draft").press("Delete");
    tab.confirm("Move to the bin");
    editor.store(write("visits.csv", "anew"));
    editor.at("Bin").tab().button("Restore visits.csv").click();
    tab.sees("already");
    tab.confirm("Restore here");
    editor.lists("draft");
    assertThat(tab.button("Delete draft for good")).hasCount(0);
    lead.at("Bin").lists("draft");
    look(lead.tab(), "space-bin");
    lead.tab().button("Delete draft for good").click();
    lead.tab().confirm("Delete for good");
    tab.sees("The bin is empty");
    assertThat(editor.at("Browse").read("visits (2).csv")).isEqualTo("second");
  }

  @Test
  void aManagerLetsAGroupInAndSetsQuotaNameAndArchive() throws IOException {
    create();
    Tab page = lead.open(space).at("Members").tab();
    try (Staff staff = new Staff(Organisation.HOSPITAL)) {
      Staff.Group monitors = staff.group("monitors");
      String monitor = staff.hire("monitor", monitors).name();
      lead.letIn("Group", monitors.path(), "READ");
      assertThat(lead.person(monitor)).containsText(monitors.path());
      lead.takeOff(monitors.path());
    }

    lead.at("Settings");
    page.button("Set the quota").click();
    page.field("Quota, in GB").fill("0.00001");
    page.confirm("Save");
    page.sees("of its 10");
    look(page, "space-settings");
    editor
        .open(space)
        .tab()
        .field("Files to store")
        .setInputFiles(write("big", "x".repeat(20_000)));
    surgeon.says("quota");
    surgeon.dismissTransfers();

    page.button("Rename").click();
    page.field("Name").fill(space + "-closed");
    page.confirm("Rename");
    page.button("Archive").click();
    page.confirm("Archive");
    editor.open(space + "-closed").tab().sees("This space is archived");
    tab.sees("Nothing in this folder");
    assertThat(tab.button("Add files")).hasCount(0);
    page.go("spaces").sees("Archived");
    look(page, "spaces");
  }

  @Test
  void ownFoldersAreMovedSharedDeletedRestoredAndHandedToASpaceWhichTheTrailNames()
      throws IOException {
    create();
    var own = world.hospital.as("surgeon").client();
    WholeFiles.put(own, folder + "/scans/a", "a".getBytes(UTF_8), "surgeon");
    WholeFiles.put(own, folder + "/scans/2031/b", "b".getBytes(UTF_8), "surgeon");
    surgeon.folder(folder);
    actOn("scans", "Move");
    tab.field("Name").fill(folder + "/images");
    tab.confirm("Move");
    surgeon.says("Moved 2 files");
    actOn("images", "Share again");
    tab.pick("Roles", "nurse");
    tab.confirm("Share again");
    surgeon.says("Shared 2 files");
    assertThat(WholeFiles.get(world.hospital.as("nurse").client(), folder + "/images/a"))
        .hasSize(1);
    editor.box("images").check();
    look("files-selected");
    tab.screenshotOfAPhone("files-selected");
    assertThat(editor.unzip("Download")).isEqualTo(Map.of("images/a", "a", "images/2031/b", "b"));
    actOn("images", "Delete");
    tab.confirm("Move to the bin");
    surgeon.says("Deleted 2 files");
    tab.link("Bin").click();
    actOn(folder + "/images/a", "Select the whole folder");
    tab.button("Restore").click();
    surgeon.says("Restored 2 files");

    surgeon.folder(folder);
    actOn("images", "Move into a space");
    tab.field("Space").selectOption(space);
    tab.confirm("Move here");
    surgeon.says("Moved 2 files");
    assertThat(admin.ok("get", "/" + space + "/images/2031/b", "-o", "-").text()).isEqualTo("b");

    Tab audit = lead.tab().go("audit?kind=move");
    audit.sees("/" + space + "/");
    assertThat(audit.main()).not().containsText("/" + space + "/images");
    audit.button("Show the names").click();
    audit.sees("/" + space + "/images/2031/b");
    look(audit, "audit-space");
    audit.field("File").fill("/" + space + "/images/2031");
    assertThat(audit.main().locator("tbody tr")).hasCount(1);
  }

  @Test
  void aDroppedFolderOfManyIsShownByPagesAndADamagedEntryIsSetAside() throws IOException {
    create();
    for (int number = 1; number <= 103; number++) {
      Files.createDirectories(disk.resolve("sites/site " + number));
    }
    editor.open(space).tab().button("Add files").waitFor();
    surgeon.dropFolder(disk.resolve("sites"));
    surgeon.says(FilesTab.STORED);
    editor.enter("sites").tab().button("Next page").click();
    editor.lists("site 101", "site 102", "site 103");
    actOn("site 101", "Select all 103");
    editor.hasSelected(103);
    look("space-pages");

    Tab page = lead.tab();
    page.page().route(Pattern.compile("/spaces/\\w+/changes\\?"), BrowserSpacesIT::damageTheLast);
    try {
      // A signature is checked when its entry is first shown, which may be on either page.
      lead.open(space).enter("sites").tab().button("Next page").click();
      page.button("See why").click();
      look(page, "space-set-aside");
    } finally {
      page.page().unrouteAll();
    }
    page.dialog().locator("tbody button").click();
    assertThat(page.dialog()).hasCount(0);
    tab.button("Clear the selection").click();
    tab.sees("102 items");
  }

  /** What a breached gateway would answer: the latest entry has another signature. */
  private static void damageTheLast(Route route) {
    JsonNode feed = JsonMapper.shared().readTree(route.fetch().text());
    if (feed.path("entries").size() > 1) {
      var last = (ObjectNode) feed.path("entries").path(feed.path("entries").size() - 1);
      byte[] entry = Base64.getDecoder().decode(last.path("entry").asString());
      entry[entry.length - 40] ^= 1;
      last.put("entry", Base64.getEncoder().encodeToString(entry));
    }
    route.fulfill(
        new Route.FulfillOptions().setContentType("application/json").setBody(feed.toString()));
  }

  private void create() {
    admin.ok("spaces", "create", space);
    admin.ok("spaces", "allow", space, "--role", "surgeon", "--edit");
  }

  private Path write(String name, String content) throws IOException {
    Files.createDirectories(disk.resolve(name).getParent());
    return Files.writeString(disk.resolve(name), content);
  }

  private static void newVersion(SpaceTab writer, String content) {
    writer.dropOn("visits.csv", "visits.csv", content);
    writer.tab().confirm("Store");
    writer.files().says(FilesTab.STORED);
  }

  private static void actOn(String name, String button) {
    surgeon.dismissTransfers();
    editor.box(name).check();
    tab.button(button).click();
  }

  private static void assertOnlyReads(SpaceTab reader) {
    assertThat(reader.row("visits.csv").locator("button")).hasCount(1);
    assertThat(reader.tab().button("Add files")).hasCount(0);
    assertThat(reader.tab().link("Bin").or(reader.tab().link("Settings"))).hasCount(0);
  }
}

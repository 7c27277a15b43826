package org.roleseal.ear.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fixture.WholeFiles.get;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.random;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Roleseal;
import org.roleseal.ear.fixture.FilesTab;

/** Files in a browser, against the Java client and across two organisations. */
class BrowserFilesIT extends InABrowser {
  private static final List<Integer> SIZES =
      List.of(0, CHUNK - 1, CHUNK, CHUNK + 1, 2 * CHUNK - 1, 2 * CHUNK, 2 * CHUNK + 1);

  @Test
  void everySizeAroundAChunkPassesBetweenBrowserAndJavaInBothDirections() throws IOException {
    Roleseal director = world.hospital.as("director").client();
    Roleseal dean = world.institute.as("dean").client();
    Map<Integer, byte[]> contents = new HashMap<>();
    List<Path> files = new ArrayList<>();
    for (int size : SIZES) {
      contents.put(size, random(size));
      files.add(Files.write(disk.resolve("browser-" + size), contents.get(size)));
      put(director, folder + "/own-" + size, contents.get(size), "nurse");
      put(dean, folder + "/partner-" + size, contents.get(size), "dean", "hospital/nurse");
    }

    surgeon.folder(folder).seal(files, "nurse", "institute/researcher");

    for (int size : SIZES) {
      assertThat(get(director, folder + "/browser-" + size)).isEqualTo(contents.get(size));
      assertThat(get(dean, folder + "/browser-" + size)).isEqualTo(contents.get(size));
      assertThat(surgeon.open("own-" + size)).isEqualTo(contents.get(size));
      assertThat(surgeon.open("partner-" + size)).isEqualTo(contents.get(size));
    }
    assertThat(surgeon.transfers().textContent()).containsPattern("verified.*dean.*institute");
  }

  @Test
  void theDialogShowsWhoWillReadAndTheExpiryIsSigned() throws IOException {
    surgeon.folder(folder).drop("minutes.txt", random(1234));
    tab.pick("Roles", "institute/professor");
    tab.sees("Also choose a role of hospital");
    PlaywrightAssertions.assertThat(tab.button("Seal and store")).isDisabled();
    tab.pick("Roles", "finance");
    tab.sees("You hold none of these roles");
    tab.pick("Roles", "surgeon");
    tab.field("Expires").fill("2999-01-02T12:00");

    PlaywrightAssertions.assertThat(tab.field("Who will be able to read this").locator(".badge"))
        .hasText(
            new String[] {
              "finance", "surgeon", "director", "head-of-surgery", "professor", "dean"
            });
    look("seal");
    tab.confirm("Seal and store");
    surgeon.says(FilesTab.STORED);
    Roleseal finance = world.hospital.as("finance").client();
    FileInfo file = finance.files().find(folder + "/minutes.txt");
    assertThat(file.policy()).containsExactly("finance", "surgeon", "institute/professor");
    assertThat(file.expires())
        .isEqualTo(
            LocalDateTime.parse("2999-01-02T12:00").atZone(ZoneId.systemDefault()).toInstant());
  }

  @Test
  void foldersAndSearchShowNamesAsTextAndAFileIsNeverAPage() throws IOException {
    String name = "<img src=x onerror=alert(1)>.html";
    byte[] page = "<script>alert(2)</script>".getBytes(UTF_8);
    put(world.hospital.as("director").client(), folder + "/Scans/" + name, page, "nurse");
    put(
        world.hospital.as("surgeon").client(),
        folder + "/Consent form.pdf",
        random(48_000),
        "nurse");
    put(
        world.institute.as("dean").client(),
        folder + "/Results.csv",
        random(7_300),
        "dean",
        "hospital/nurse");

    surgeon.folder(folder).open("Results.csv");
    look("files");
    tab.link("Folder Scans").click();
    assertThat(surgeon.open(name)).isEqualTo(page);
    assertThat(tab.page().context().pages()).hasSize(1);

    tab.field("Search all files by name").fill(folder.toUpperCase(Locale.ROOT));
    PlaywrightAssertions.assertThat(tab.row(folder)).hasCount(2);
    tab.main().locator(".check input").check();
    PlaywrightAssertions.assertThat(tab.row(folder)).hasCount(3);
    look("search");
    tab.page().setViewportSize(390, 800);
    tab.screenshot("files-phone");
    tab.page().setViewportSize(1280, 800);
  }

  @Test
  void aPartnerThatDoesNotAnswerIsNamedAndOwnFilesStillOpen() throws IOException {
    put(world.hospital.as("director").client(), folder + "/own", random(5), "nurse");
    put(
        world.institute.as("dean").client(),
        folder + "/theirs",
        random(6),
        "dean",
        "hospital/nurse");
    world.institute.stall(true);
    try {
      assertThat(surgeon.folder(folder).open("own")).hasSize(5);
      assertThat(tab.main().locator(".notice").textContent()).contains("institute", "missing");
      look("unreachable");
    } finally {
      world.institute.stall(false);
      // One answer, and the gateway waits for the partner's listings again.
      world.hospital.as("nurse").ok("get", folder + "/theirs", "-o", "-");
    }
    tab.page().reload();
    assertThat(surgeon.open("theirs")).hasSize(6);
  }

  @Test
  void aDroppedFolderKeepsItsShapeAndOneBadNameStopsNothing() throws IOException {
    Path inner = Files.createDirectories(disk.resolve("scans/2031"));
    Files.writeString(inner.resolve("a"), "first");
    Files.writeString(inner.resolve("tab\there"), "refused");
    Files.writeString(inner.resolveSibling("b"), "second");

    surgeon.folder(folder).dropFolder(inner.getParent());
    tab.pick("Roles", "nurse");
    tab.confirm("Seal and store");

    surgeon.says("Only 2 of 3 files were stored");
    surgeon.says("control character");
    Roleseal director = world.hospital.as("director").client();
    assertThat(get(director, folder + "/scans/2031/a")).asString(UTF_8).isEqualTo("first");
    assertThat(get(director, folder + "/scans/b")).asString(UTF_8).isEqualTo("second");
  }

  @Test
  void myRolesShowsWhatTheyReach() {
    tab.go("my-roles");
    PlaywrightAssertions.assertThat(tab.field("surgeon").locator(".badge"))
        .hasText(new String[] {"nurse", "director", "head-of-surgery"});
    look("my-roles");
  }
}

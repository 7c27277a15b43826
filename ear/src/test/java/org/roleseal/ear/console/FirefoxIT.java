package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fixture.WholeFiles.get;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.random;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.client.Roleseal;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.SpaceTab;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.Shell;

/** The console's main jobs in Firefox, against the Java client. */
class FirefoxIT {
  /** More than goes through memory, so that the service worker streams it. */
  private static final int LARGE = 9 << 20;

  /** Only of a failure, since to take one here Playwright adds a style that the page forbids. */
  @RegisterExtension
  static final TestExecutionExceptionHandler PICTURE =
      (test, failure) -> {
        FirefoxIT.tab.screenshot("firefox-" + test.getRequiredTestMethod().getName());
        FirefoxIT.tab.page().keyboard().press("Escape");
        throw failure;
      };

  private static final Path DOWNLOADS = Stage.newFolder("downloads");

  private static Partnership world;
  private static Browser firefox;
  private static Tab tab;

  private final String name = Staff.unique("fox");
  @TempDir Path disk;

  @BeforeAll
  static void start() throws IOException {
    firefox = Browser.firefox(DOWNLOADS);
    world = Partnership.shared();
    tab = firefox.signIn(Organisation.HOSPITAL, world.hospital.url(), "surgeon");
  }

  @AfterAll
  static void stop() {
    try (Browser _ = firefox;
        Tab _ = tab) {
      tab.button("Sign out").click();
      tab.sees("You have signed out");
    }
  }

  @Test
  void ownFilesAreSealedAndOpenedAndALargeOneIsStreamed() throws IOException {
    Roleseal director = world.hospital.as("director").client();
    byte[] small = random(70_000);
    byte[] large = random(LARGE);
    put(director, name + "/large", large, "nurse");
    FilesTab files = new FilesTab(tab).folder(name);

    files.seal(List.of(Files.write(disk.resolve("small"), small)), "nurse", "institute/dean");

    assertThat(get(world.institute.as("dean").client(), name + "/small")).isEqualTo(small);
    assertThat(saved("small", "small")).hasBinaryContent(small);
    assertThat(Files.mismatch(saved("large", "large"), Files.write(disk.resolve("large"), large)))
        .isEqualTo(-1);
  }

  @Test
  void aSpaceIsFilledArrangedFollowedAndZipped() throws IOException {
    Shell admin = world.hospital.admin();
    admin.ok("spaces", "create", name);
    admin.ok("spaces", "allow", name, "--role", "surgeon", "--edit");
    SpaceTab space = new SpaceTab(tab).open(name);

    space.mkdir("tables");
    space.store(Files.writeString(disk.resolve("visit 10"), "ten"));
    admin.ok("put", Files.writeString(disk.resolve("nine"), "9"), "--as", "/" + name + "/visit 9");
    space.lists("tables", "visit 9", "visit 10");
    space.box("visit 9").press("Shift+ArrowDown");
    space.hasSelected(2);
    tab.button("Move").click();
    tab.button("tables").click();
    tab.confirm("Move here");
    space.lists("tables");

    assertThat(SpaceTab.unzip(saved("tables", "tables.zip")))
        .isEqualTo(Map.of("tables/", "", "tables/visit 9", "9", "tables/visit 10", "ten"));
    assertThat(admin.ok("get", "/" + name + "/tables/visit 10", "-o", "-").text()).isEqualTo("ten");
  }

  /**
   * Downloads a row. Playwright hears of no such download from Firefox, so this watches the disk.
   */
  private static Path saved(String row, String as) {
    FilesTab files = new FilesTab(tab);
    files.dismissTransfers();
    tab.button("Download " + row).click();
    files.says("Opened and verified");
    File saved = DOWNLOADS.resolve(as).toFile();
    // The file stays empty until Firefox puts the finished one in its place.
    Instant deadline = Instant.now().plusSeconds(30);
    while (saved.length() == 0 || partsAreLeft()) {
      assertThat(Instant.now())
          .as("Saved: %s", List.of(DOWNLOADS.toFile().list()))
          .isBefore(deadline);
      tab.page().waitForTimeout(100);
    }
    return saved.toPath();
  }

  private static boolean partsAreLeft() {
    return DOWNLOADS.toFile().list((_, name) -> name.endsWith(".part")).length > 0;
  }
}

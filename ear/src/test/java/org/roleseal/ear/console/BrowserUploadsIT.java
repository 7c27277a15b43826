package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.files.SmallFiles;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.HeldRequests;
import org.roleseal.ear.fixture.Tab;

/** When an upload of many files is cut short, each file that is missing is named. */
class BrowserUploadsIT extends InABrowser {
  private static final int STORED_FIRST = 3;
  private static final String BEGIN_UPLOAD = "/gateway/uploads";
  private static final String ASKS_BEFORE_CLOSING =
      "!dispatchEvent(new Event('beforeunload', { cancelable: true }))";

  private final List<String> names = IntStream.range(10, 50).mapToObj(n -> "scan-" + n).toList();
  private final List<Path> files = new ArrayList<>();

  @BeforeEach
  void writeFiles() throws IOException {
    for (String name : names) {
      // Files of this size are sent one by one.
      files.add(Files.write(disk.resolve(name), new byte[SmallFiles.MAX_SIZE + 1]));
    }
  }

  @Test
  void afterALostNetworkAllThatAreMissingAreNamedAndOnlyThoseAreSentAgain() throws IOException {
    try (var network = new HeldRequests(tab, BEGIN_UPLOAD, STORED_FIRST)) {
      network.cut();
      surgeon.folder(folder).beginSealing(files, "nurse");
      surgeon.says("Only 3 of 40 files were stored");
      assertNamesTheMissing(surgeon.transfers());
      assertThat(tab.page().evaluate(ASKS_BEFORE_CLOSING)).isEqualTo(true);
      look("missing");
    }

    tab.button("Try 37 files again").click();

    surgeon.says(FilesTab.STORED);
    assertThat(world.hospital.as("surgeon").ok("ls", folder, "--json").json())
        .hasSize(names.size())
        .allMatch(file -> file.path("version").asInt() == 1);
    assertThat(tab.page().evaluate(ASKS_BEFORE_CLOSING)).isEqualTo(false);
  }

  @Test
  void smallFilesGoTogether() throws IOException {
    for (Path file : files) {
      Files.writeString(file, "content of " + file.getFileName());
    }

    try (var _ = new HeldRequests(tab, BEGIN_UPLOAD)) {
      surgeon.folder(folder).seal(files, "nurse");
    }

    Path copy = disk.resolve("copy");
    world.hospital.as("nurse").ok("get", "-r", folder, "-o", copy);
    names.forEach(name -> assertThat(copy.resolve(name)).hasContent("content of " + name));
  }

  @Test
  void signingOutAsksFirstInEveryTabAndLeavesNoName() {
    try (Tab nurse = tabOf("nurse");
        var network = new HeldRequests(nurse, BEGIN_UPLOAD, STORED_FIRST)) {
      new FilesTab(nurse).folder(folder).beginSealing(files, "nurse");
      network.await();
      try (Page other = nurse.page().context().newPage()) {
        other.navigate(world.hospital.url() + "/console/");
        other.getByLabel("Sign out", new Page.GetByLabelOptions().setExact(true)).click();
        PlaywrightAssertions.assertThat(other.locator("dialog")).containsText("1 other tab");
      }

      nurse.button("Sign out").click();
      nurse.sees("37 files are not stored");
      assertNamesTheMissing(nurse.dialog());
      nurse.assertAccessible();
      nurse.button("Sign out").click();

      PlaywrightAssertions.assertThat(nurse.page().locator(".shell")).hasCount(0);
      PlaywrightAssertions.assertThat(nurse.page().locator("body")).not().containsText("scan-");
    }
  }

  private void assertNamesTheMissing(Locator holder) {
    PlaywrightAssertions.assertThat(holder.locator(".names li"))
        .hasText(
            names.stream()
                .skip(STORED_FIRST)
                .map(name -> folder + "/" + name)
                .toArray(String[]::new));
  }
}

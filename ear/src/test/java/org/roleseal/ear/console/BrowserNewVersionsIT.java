package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.random;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.client.FolderReport;
import org.roleseal.client.Progress;
import org.roleseal.client.Roleseal;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Opens;

/** Dropping a file whose name is taken changes who reads it only by choice. */
class BrowserNewVersionsIT extends InABrowser {
  private final Roleseal owner = world.hospital.as("surgeon").client();

  BrowserNewVersionsIT() throws IOException {}

  @Test
  void theCommandKnowsAFileFromTheBrowserAsUnchangedWithoutOpeningIt() throws IOException {
    Path same = Files.write(disk.resolve("same"), random(200_000));
    Path edited = Files.writeString(disk.resolve("edited"), "one");
    surgeon.folder(folder).seal(List.of(same, edited), "nurse");
    Files.writeString(edited, "two");

    FolderReport report = owner.folders().put(disk, folder, Access.to("nurse"), Progress.NONE);

    assertThat(report.unchanged()).extracting(FileInfo::name).containsExactly(folder + "/same");
    assertThat(report.moved()).extracting(FileInfo::name).containsExactly(folder + "/edited");
    assertThat(Opens.under(folder, world.hospital.admin())).isZero();
  }

  @Test
  void aNewVersionStartsFromTheRolesAndTheExpiryOfTheLast() throws IOException {
    Instant end = Instant.now().plus(Duration.ofDays(30)).truncatedTo(ChronoUnit.SECONDS);
    Access access = Access.to("nurse", "institute/dean").until(end);
    FileInfo first =
        owner.files().put(folder + "/plan", access, new ByteArrayInputStream(random(5)));

    surgeon.folder(folder).drop("plan", random(6));
    tab.sees("exists, so this is its version 2");
    tab.button("Remove nurse").waitFor();
    PlaywrightAssertions.assertThat(tab.dialog()).not().containsText("changes who reads");
    look("new-version");
    tab.confirm("Seal and store");

    surgeon.says(FilesTab.STORED);
    assertThat(stored("plan"))
        .extracting(FileInfo::version, FileInfo::policy, FileInfo::expires)
        .containsExactly(2L, first.policy(), end);
  }

  @Test
  void otherRolesAreSaidToChangeWhoReadsAndAColleaguesFileIsNamed() throws IOException {
    put(owner, folder + "/plan", random(5), "finance");
    put(world.hospital.as("director").client(), folder + "/plan", random(5), "nurse");
    long before = refusals();

    surgeon.folder(folder).drop("plan", random(6));
    tab.button("Remove finance").click();
    tab.pick("Roles", "surgeon");

    tab.sees("This changes who reads");
    tab.sees("Earlier versions keep their readers");
    tab.sees("director also has a file called");
    assertThat(refusals()).isEqualTo(before);
  }

  @Test
  void aFolderDroppedAgainKeepsWhatWasNarrowedAndLeavesOutWhatWasRecalled() throws IOException {
    Path ward = Files.createDirectory(disk.resolve("ward"));
    for (String name : List.of("a", "b", "narrowed", "recalled")) {
      Files.writeString(ward.resolve(name), name);
      put(
          owner,
          folder + "/ward/" + name,
          random(5),
          name.equals("narrowed") ? "surgeon" : "nurse");
    }
    Files.writeString(ward.resolve("new"), "new");
    world.hospital.admin().ok("recall", stored("ward/recalled").id());

    surgeon.folder(folder).dropFolder(ward);
    tab.button("Remove nurse").waitFor();
    tab.sees("recalled by an administrator");
    look("folder-again");
    tab.confirm("Seal and store");

    surgeon.says("1 file was left out");
    assertThat(List.of(stored("ward/a"), stored("ward/new")))
        .allMatch(file -> file.policy().equals(List.of("nurse")));
    assertThat(stored("ward/narrowed"))
        .extracting(FileInfo::version, FileInfo::policy)
        .containsExactly(2L, List.of("surgeon"));
    assertThat(stored("ward/recalled").recalled()).isTrue();
  }

  @Test
  void aRecalledNameIsStoredAgainOnlyByChoiceEvenIfTheDialogWasOpenAlready() throws IOException {
    FileInfo file = put(owner, folder + "/plan", random(5), "nurse");
    surgeon.folder(folder).drop("plan", random(6));
    tab.button("Remove nurse").waitFor();
    world.hospital.admin().ok("recall", file.id());
    tab.confirm("Seal and store");
    surgeon.says("has changed since you chose");

    surgeon.drop("plan", random(6));
    tab.sees("recalled by an administrator");
    tab.button("Remove nurse").waitFor();
    PlaywrightAssertions.assertThat(tab.button("Seal and store")).isDisabled();
    tab.dialog().getByLabel("Store it all the same").check();
    tab.confirm("Seal and store");

    surgeon.says(FilesTab.STORED);
    assertThat(stored("plan").version()).isEqualTo(2);
  }

  private FileInfo stored(String name) throws IOException {
    return owner.own().find(folder + "/" + name);
  }
}

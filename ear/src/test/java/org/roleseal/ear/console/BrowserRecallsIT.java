package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fixture.WholeFiles.get;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.random;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.WholeFiles;

/** In a browser too, an owner loses a file only by purging it. */
class BrowserRecallsIT extends InABrowser {
  private final Roleseal owner = world.hospital.as("surgeon").client();
  private final Roleseal nurse = world.hospital.as("nurse").client();
  private final byte[] content = random(100);

  BrowserRecallsIT() throws IOException {}

  @Test
  void anOwnerOpensRenamesAndSharesAgainWhatHasExpired() throws IOException {
    Instant end = Instant.now().plusSeconds(4);
    Access brief = Access.to("nurse").until(end);
    FileInfo file = owner.files().put(folder + "/a", brief, new ByteArrayInputStream(content));
    tab.page().waitForCondition(() -> Instant.now().isAfter(end));

    tab.go("files/" + file.id()).sees("has expired, so it opens only for you");
    assertThat(surgeon.download("Download").path()).hasBinaryContent(content);
    tab.button("Rename").click();
    tab.field("Name").fill(folder + "/b");
    tab.confirm("Rename");
    world.hospital.as("nurse").fails(3, "get", file.id(), "-o", "-");
    PlaywrightAssertions.assertThat(tab.main().locator("h1")).hasText("b");

    tab.button("Share again").click();
    tab.button("Share again").click();
    tab.sees("The expiry has passed");
    tab.field("Expires").clear();
    tab.confirm("Share again");
    assertThat(get(nurse, file.id())).isEqualTo(content);
  }

  @Test
  void anOwnerTakesBackAFileThatTheySharedWithTheWrongRole() throws IOException {
    FileInfo file = put(owner, folder + "/a", content, "nurse");
    world.hospital.as("surgeon").ok("share", file.name(), "--to", "finance");

    tab.go("files/" + file.id()).button("Recall").click();
    PlaywrightAssertions.assertThat(tab.dialog()).not().containsText("cannot be undone");
    tab.confirm("Recall");
    tab.sees("You recalled this file, so it opens only for you");
    assertThat(surgeon.download("Download").path()).hasBinaryContent(content);

    tab.button("Share again").click();
    tab.button("Remove finance").click();
    tab.pick("Roles", "nurse");
    tab.confirm("Share again");
    assertThat(get(nurse, file.id())).isEqualTo(content);
  }

  @Test
  void anAdministratorsRecallBindsTheOwnerUntilAnAdministratorLiftsIt() throws IOException {
    FileInfo file = put(owner, folder + "/a", content, "nurse");
    byte[] detached = WholeFiles.encrypt(owner, Access.to("nurse"), content);
    try (Tab admin = tabOf("admin")) {
      admin.go("files/" + file.id()).button("Recall").click();
      admin.confirm("Recall");

      tab.go("files/" + file.id()).sees("An administrator recalled this file");
      PlaywrightAssertions.assertThat(tab.button("Download version 1")).isDisabled();
      PlaywrightAssertions.assertThat(tab.button("Share again")).hasCount(0);
      PlaywrightAssertions.assertThat(tab.button("Lift the recall")).hasCount(0);

      admin.button("Lift the recall").click();
      admin.assertAccessible();
      admin.confirm("Lift the recall");
      assertThat(get(nurse, file.id())).isEqualTo(content);

      FilesTab files = new FilesTab(admin).folder(folder);
      for (String action : List.of("Recall", "Lift the recall")) {
        files.drop("letter.age", detached);
        admin.button(action + "…").click();
        admin.confirm(action);
      }
      assertThat(WholeFiles.decrypt(nurse, detached)).isEqualTo(content);
    }
  }

  @Test
  void anAdministratorIsToldWhoseBinTheySeeAndWhoseFileTheyPurge() throws IOException {
    FileInfo file = put(owner, folder + "/a", content, "nurse");
    owner.files().remove(file);
    try (Tab admin = tabOf("admin")) {
      admin.go("files/bin").sees("everyone’s bins");
      admin.button("Delete " + file.name() + " for good").click();
      admin.sees("from the bin of surgeon");
      admin.confirm("Delete for good");
    }
  }

  @Test
  void aFileRestoredAfterItsNameWasUsedAgainOpensWithNoWarning() throws IOException {
    Roleseal director = world.hospital.as("director").client();
    FileInfo theirs = binTwoOfOneName(director, "theirs");
    director.bin().restore(director.bin().find(theirs.id()));
    assertThat(reloaded().open("theirs")).isEqualTo(content);

    FileInfo own = binTwoOfOneName(owner, "own");
    tab.go("files/bin");
    tab.row(own.name())
        .filter(new Locator.FilterOptions().setHasText("100 bytes"))
        .getByText("Restore")
        .click();
    tab.sees("Restored");
    assertThat(get(nurse, own.name())).isEqualTo(content);
  }

  /** The browser and the nurse's command have both opened the second. It gives the first. */
  private FileInfo binTwoOfOneName(Roleseal writer, String name) throws IOException {
    FileInfo first = put(writer, folder + "/" + name, content, "nurse");
    writer.files().remove(first);
    FileInfo second = put(writer, first.name(), random(5), "nurse");
    assertThat(reloaded().open(name)).isEqualTo(get(nurse, second.name()));
    writer.files().remove(second);
    return first;
  }

  private FilesTab reloaded() {
    surgeon.folder(folder).tab().page().reload();
    return surgeon;
  }
}

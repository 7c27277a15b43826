package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.random;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Roleseal;

/** What the pages of files show is the latest and the whole, or they say that it is not. */
class BrowserListingsIT extends InABrowser {
  private final Roleseal director = world.hospital.as("director").client();

  BrowserListingsIT() throws IOException {}

  @Test
  void downloadInAListLeftOpenGivesTheLatestOrSaysWhyNot() throws IOException {
    put(director, folder + "/rota", random(1), "nurse");
    surgeon.folder(folder).tab().link("rota").waitFor();

    put(director, folder + "/rota", random(2), "nurse");
    assertThat(surgeon.open("rota")).hasSize(2);

    PlaywrightAssertions.assertThat(tab.row("rota")).containsText("2 bytes");
    put(director, folder + "/rota", random(3), "finance");
    long before = refusals();
    tab.button("Download rota").click();
    surgeon.says("is not sealed to your roles");
    assertThat(refusals()).isEqualTo(before + 1);
  }

  @Test
  void aFilesPageSaysThatALaterVersionIsNotSealedToTheReader() throws IOException {
    Roleseal dean = world.institute.as("dean").client();
    FileInfo own = put(director, folder + "/own", random(1), "nurse");
    FileInfo theirs = put(dean, folder + "/theirs", random(1), "dean", "hospital/nurse");
    put(director, own.name(), random(2), "finance");
    put(dean, theirs.name(), random(2), "dean");
    long before = refusals();

    for (FileInfo file : List.of(own, theirs)) {
      surgeon.folder(folder).tab().go("files/" + file.id());
      tab.sees("Version 1 is not the latest");
      PlaywrightAssertions.assertThat(tab.button("Download")).hasCount(0);
      assertThat(surgeon.download("Download version 1").path()).hasSize(1);
      surgeon.says("This is version 1, which is not the latest");
    }

    look("not-the-latest");
    assertThat(refusals()).isEqualTo(before);
  }

  @Test
  void aSearchSaysThatPartnersWereNotAsked() throws IOException {
    put(world.institute.as("dean").client(), folder + "/x", random(1), "dean", "hospital/nurse");

    surgeon.folder("").tab().field("Search all files by name").fill(folder);

    PlaywrightAssertions.assertThat(tab.main().locator(".empty"))
        .containsText("Partners were not asked");
    tab.main().locator(".check input").check();
    tab.row(folder).waitFor();
    PlaywrightAssertions.assertThat(tab.main()).not().containsText("Partners were not asked");
  }
}

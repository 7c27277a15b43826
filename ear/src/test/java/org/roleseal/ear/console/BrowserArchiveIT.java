package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.AdminTab;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Server;

/** Erased names, archives and pruning in the console, on a server of its own. */
class BrowserArchiveIT {
  private static final Organisation REALM = Organisation.HOSPITAL;

  private final Path home = Stage.newFolder("home");

  @Test
  void theConsoleShowsAnErasureAndArchivesAndPrunesWhatTheCommandVerifies() throws IOException {
    Server server = REALM.startServer();
    try (Browser browser = Browser.launch();
        Tab tab = browser.signIn(REALM, server.url(), "admin")) {
      Shell admin = new Shell(home, "admin").login(server.url(), "admin", REALM.password("admin"));
      admin.ok("roles", "add", "ward");
      admin.ok("members", "grant", "admin", "ward");
      for (String name : new String[] {"jane-doe", "john-roe"}) {
        admin.ok("put", Files.writeString(home.resolve(name), "notes"), "--to", "ward");
      }
      admin.ok("erase", "jane-doe", "--reason", "request 17");

      tab.go("audit").sees("(erased)");
      tab.sees("127.0.0.1");
      verify(tab, "An erasure by admin", "request 17");
      Path archive = archiveAndPrune(tab);
      verify(tab, "are pruned");

      assertThat(archive).content().contains("(left out)").doesNotContain("jane-doe", "john-roe");
      assertThat(admin.ok("audit", "list").text()).doesNotContain("john-roe");
      assertThat(admin.ok("audit", "verify", "--archive", archive).err())
          .contains("is intact", "request 17")
          .doesNotContain("are pruned");
    } finally {
      server.stop();
    }
  }

  private Path archiveAndPrune(Tab tab) throws IOException {
    tab.button("Archive").click();
    tab.assertAccessible();
    Path archive =
        Files.writeString(home.resolve("archive.jsonl"), new AdminTab(tab).download("Download"));
    PlaywrightAssertions.assertThat(tab.dialog()).hasCount(0);
    tab.button("Check an archive").click();
    tab.field("Archive").setInputFiles(archive);
    tab.button("Check").click();
    tab.sees("the gateway's records 1 to");
    tab.assertAccessible();
    tab.screenshot("audit-prune");
    tab.confirm("Prune these records");
    tab.assertFitsAPhone();
    return archive;
  }

  private static void verify(Tab tab, String... findings) {
    tab.button("Verify").click();
    tab.button("Verify now").click();
    tab.sees("The audit trail is intact");
    for (String finding : findings) {
      tab.sees(finding);
    }
    tab.confirm("Done");
  }
}

package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fixture.WholeFiles.get;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.random;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Progress;
import org.roleseal.client.Recovery;
import org.roleseal.client.Roleseal;
import org.roleseal.client.UpgradeReport;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Tab;

/** What the console shows of the post-quantum protection, and an owner's upgrade there. */
class BrowserUpgradeIT extends InABrowser {
  @Test
  void anAdministratorSeesWhatIsLeftAndItsOwnerMendsIt() throws IOException {
    Roleseal owner = world.hospital.as("finance").client();
    Recovery recovery = world.hospital.admin().client().recovery();
    byte[] content = random(CHUNK + 1);
    FileInfo file;
    recovery.set(X25519Identity.generate().recipient().toString());
    try {
      file = put(owner, folder + "/ledger", content, "finance");
    } finally {
      recovery.clear();
    }

    try (Tab admin = tabOf("admin")) {
      admin.go("overview").sees("also sealed to a classical recovery key");
      admin.sees("finance (1)");
      admin.assertAccessible();
      admin.screenshot("post-quantum");
      admin.assertFitsAPhone();
    }
    try (FilesTab files = new FilesTab(tabOf("finance"))) {
      Tab own = files.tab();
      own.go("files/" + file.id()).sees("2 Not post-quantum");
      own.go("files").sees("1 version that is not post-quantum");
      own.assertAccessible();
      own.screenshot("upgrade");
      own.assertFitsAPhone();

      own.button("New headers only").click();
      files.says("Upgraded 1 version.");
      PlaywrightAssertions.assertThat(own.button("New headers only")).hasCount(0);
      own.button("Upgrade and seal anew").click();
      PlaywrightAssertions.assertThat(own.button("Upgrade and seal anew")).hasCount(0);
      own.go("files/" + file.id()).sees("2 Post-quantum");
    }
    assertThat(get(owner, file.id())).isEqualTo(content);
    assertThat(owner.own().upgradeAndRekey(Progress.NONE))
        .isEqualTo(new UpgradeReport(0, List.of(), 0L, null));
  }
}

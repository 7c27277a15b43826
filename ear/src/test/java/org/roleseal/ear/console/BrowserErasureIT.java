package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;

/** Holding and erasing in a browser. */
class BrowserErasureIT extends InABrowser {
  private final byte[] content = WholeFiles.random(100);
  private final String patient = Staff.unique("Quillfeather");

  @Test
  void anOwnerErasesAFileFromItsPageAndGetsAReceipt() throws IOException {
    Shell owner = world.hospital.as("surgeon");
    FileInfo file = WholeFiles.put(owner.client(), folder + "/" + patient, content, "nurse");
    byte[] copy = WholeFiles.sealedCopy(owner.client(), file.name());
    String reason = "Case " + System.nanoTime();

    tab.go("files/" + file.id()).button("Erase").click();
    tab.button("Preview").click();
    PlaywrightAssertions.assertThat(tab.row(patient)).containsText("Stored");
    look("erasure-preview");
    tab.field("Reason").fill(reason);
    tab.confirm("Erase for good");

    assertThatThrownBy(() -> WholeFiles.decrypt(owner.client(), copy))
        .hasMessageContaining("recalled");
    Locator row = tab.go("erasure").row(reason);
    PlaywrightAssertions.assertThat(row).containsText("institute has confirmed");
    look("erasure");
    Path receipt = tab.page().waitForDownload(() -> row.getByText("Receipt").click()).path();
    assertThat(owner.ok("erasures", "verify", receipt).text()).contains(reason);
  }

  @Test
  void anAdministratorHoldsAFolderInASpaceAndErasesItOnceThatIsLifted() throws IOException {
    Shell command = world.hospital.as("admin");
    String space = "/" + Staff.unique("ward");
    String path = space + "/" + patient;
    String spaceId = command.client().spaces().create(space).id();
    command.client().files().put(path + "/scan", new ByteArrayInputStream(content));
    try (Tab admin = tabOf("admin")) {
      admin.go("erasure").button("Hold").click();
      admin.field("Name").fill(path);
      admin.field("Reason").fill("Inspection");
      admin.confirm("Place the hold");
      preview(admin, path);
      admin.sees("under a hold");
      PlaywrightAssertions.assertThat(admin.button("Erase for good")).isDisabled();
      admin.confirm("Cancel");

      admin.button("Lift the hold on " + path).click();
      admin.confirm("Lift the hold");
      preview(admin, path);
      admin.field("Reason").fill("For " + patient);
      admin.button("Erase for good").click();
      admin.sees("The reason holds a name");
      admin.field("Reason").fill("Case 17");
      admin.confirm("Erase for good");
      assertThat(command.ok("ls", "-r", space).text()).doesNotContain(patient);

      admin
          .go("spaces/" + spaceId + "-" + command.client().account().organisationId() + "/settings")
          .button("Set the retention")
          .click();
      admin.field("Days").fill("30");
      admin.confirm("Set it");
      admin.sees("kept for 30 days");
    }
  }

  private static void preview(Tab at, String folder) {
    at.button("Erase").click();
    at.field("Name").fill(folder);
    at.field("It is a folder").check();
    at.button("Preview").click();
    at.sees(folder + "/scan");
  }
}

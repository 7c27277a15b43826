package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Roleseal;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;

/** Who had access, and reviews of members, in the console and by the command. */
class BrowserHistoryIT extends InABrowser {
  private final Shell admin = world.hospital.as("admin");

  @Test
  void anAuditorSeesWhoCouldReadAFileAndWhoDidAndItsOwnerSeesTheRoles() throws IOException {
    Roleseal owner = world.hospital.as("surgeon").client();
    FileInfo file =
        WholeFiles.put(
            owner, folder + "/a", WholeFiles.random(10), "nurse", "institute/researcher");
    WholeFiles.get(world.hospital.as("nurse").client(), file.id());
    Instant shared = Instant.now();
    world.hospital.as("surgeon").ok("share", file.name(), "--to", "surgeon");

    assertThat(admin.ok("explain", "nurse", file.name(), "--at", shared).text())
        .contains("could read version 1");
    try (Tab auditor = tabOf("auditor")) {
      auditor.go("history/" + file.id());
      PlaywrightAssertions.assertThat(auditor.row("institute/researcher"))
          .containsText("at a partner");
      PlaywrightAssertions.assertThat(auditor.field("Opened")).containsText("nurse");
      auditor.field("Person").fill("nurse");
      auditor
          .field("At")
          .fill(
              LocalDateTime.now(owner.account().zone())
                  .plusMinutes(1)
                  .truncatedTo(ChronoUnit.MINUTES)
                  .toString());
      auditor.sees("could not read version 1");
      look(auditor, "access-history");

      String csv =
          Files.readString(
              auditor.page().waitForDownload(() -> auditor.button("CSV").click()).path());
      assertThat(withoutThePeriod(csv))
          .isEqualTo(withoutThePeriod(admin.ok("access-report", file.id(), "-o", "-").text()))
          .anyMatch(line -> line.startsWith("could read,nurse,"));
    }
    tab.go("files/" + file.id()).link("Who had access").click();
    tab.sees("can list who held these roles");
  }

  @Test
  void aManagerConfirmsAndRemovesTheMembersOfASpace() throws IOException {
    String id =
        admin.client().spaces().create(folder).id()
            + "-"
            + admin.client().account().organisationId();
    admin.ok("spaces", "allow", folder, "--user", "surgeon", "--manage");
    admin.ok("spaces", "allow", folder, "--user", "nurse");
    admin.ok("spaces", "allow", folder, "--user", "finance");

    tab.go("spaces/" + id + "/review").page().reload();
    tab.button("Confirm nurse").click();
    tab.field("Note").fill("on the rota");
    tab.assertAccessible();
    tab.confirm("Confirm");
    PlaywrightAssertions.assertThat(tab.row("nurse")).containsText("by surgeon");
    PlaywrightAssertions.assertThat(tab.button("Confirm surgeon")).hasCount(0);
    tab.button("Remove finance").click();
    tab.confirm("Remove");
    PlaywrightAssertions.assertThat(tab.row("finance")).hasCount(0);
    look("review");

    tab.link("Who had access").click();
    PlaywrightAssertions.assertThat(tab.row("finance")).containsText("by name");
    assertThat(admin.ok("audit", "list", "--file", "/" + folder).text())
        .contains("member-confirmed", "on the rota", "member-removed");
    admin.ok("spaces", "deny", folder, "--user", "nurse");
    admin.ok("spaces", "deny", folder, "--user", "surgeon");
  }

  @Test
  void anAdministratorReviewsARole() {
    try (Tab page = tabOf("admin")) {
      page.go("members/review").pick("Role to review", "finance");
      page.button("Confirm finance").click();
      page.confirm("Confirm");
      PlaywrightAssertions.assertThat(page.row("finance").first()).containsText("by admin");
      look(page, "role-review");
    }
  }

  /** Those rows end with the moment of asking. */
  private static List<String> withoutThePeriod(String csv) {
    return csv.lines().filter(line -> !line.matches("(period|note),.*")).toList();
  }
}

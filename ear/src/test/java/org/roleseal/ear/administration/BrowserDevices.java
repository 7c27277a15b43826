package org.roleseal.ear.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.administration.UnderApproval.fingerprint;
import static org.roleseal.ear.fixture.Workplace.opens;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Staff.User;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.ear.fixture.Workplace;
import org.roleseal.fixture.Shell;

/** Enrolling, approving and revoking devices in the console, on the server of {@link DevicesIT}. */
abstract class BrowserDevices {
  private final UnderApproval site;
  private final String role;

  BrowserDevices(UnderApproval site) {
    this.site = site;
    role = site.role;
  }

  @Test
  void aBrowserIsADeviceLikeAnyOther() throws IOException {
    User user = site.member();
    Shell laptop = site.loginApproved(user);
    try (Browser browser = Browser.launch();
        Tab tab = browser.open(Workplace.REALM, site.url()).signIn(user.name(), Staff.PASSWORD)) {
      FilesTab files = new FilesTab(tab);
      String fingerprint = tab.main().locator(".fingerprint").textContent();
      tab.assertAccessible();
      tab.screenshot("pending");
      tab.button("Download " + role).click();
      files.says("awaits approval");
      laptop.ok("devices", "approve", fingerprint);
      assertThat(files.open(role)).isEqualTo(Files.readAllBytes(site.note()));

      String granted = site.roleWithFile();
      site.admin.ok("members", "grant", user.name(), granted);
      tab.field("Search all files by name").fill(granted);
      assertThat(files.open(granted)).isEqualTo(Files.readAllBytes(site.note()));

      approvesAndRevokesFrom(tab, site.login(user));

      var second = tab.page().context().newPage();
      second.navigate(site.url() + "/console/#/my-devices");
      assertThat(second.locator("tbody tr").first().textContent())
          .contains("This browser", fingerprint);
      second.close();

      tab.button("Sign out").click();
      tab.button("Sign in").click();
      tab.page().locator("#username").waitFor();
      tab.signIn(site.member().name(), Staff.PASSWORD).go("files");
      String first = tab.main().locator(".fingerprint").textContent();
      assertThat(first).isNotEqualTo(fingerprint);
      tab.sees("No files yet");
      site.admin.ok("devices", "approve", first);
      assertThat(files.open(role)).isEqualTo(Files.readAllBytes(site.note()));
      tab.button("Sign out").click();
      tab.button("Sign in").click();
      tab.page().locator("#username").waitFor();
      tab.signIn(user.name(), Staff.PASSWORD).go("my-devices");
      assertThat(tab.row("This browser").textContent()).contains("Active", fingerprint);

      laptop.ok("devices", "revoke", fingerprint);
      tab.page().reload();
      tab.page().locator(".doorway button").click();
      tab.page().locator("#username").waitFor();
      tab.signIn(user.name(), Staff.PASSWORD).go("my-devices");
      assertThat(tab.row("This browser").textContent())
          .contains("Pending")
          .doesNotContain(fingerprint);
    }
  }

  @Test
  void aBrowserRecallsAndPurgesOnlyOnceItIsApproved() throws IOException {
    User user = site.member();
    Shell laptop = site.loginApproved(user);
    String name = Staff.unique("own");
    laptop.ok("put", site.note(), "--as", name, "--to", role);
    String id = laptop.client().files().find(name).id();
    try (Browser browser = Browser.launch();
        Tab tab = browser.open(Workplace.REALM, site.url()).signIn(user.name(), Staff.PASSWORD)) {
      String fingerprint = tab.main().locator(".fingerprint").textContent();
      tab.go("files/" + id).button("Recall").click();
      tab.button("Recall").click();
      tab.sees("awaits approval");
      assertThat(laptop.client().files().find(name).recalled()).isFalse();

      laptop.ok("devices", "approve", fingerprint);
      tab.confirm("Recall");
      assertThat(laptop.client().files().find(name).recalled()).isTrue();

      laptop.ok("rm", name);
      tab.go("files/bin").button("Delete " + name + " for good").click();
      tab.confirm("Delete for good");
      assertThat(laptop.client().bin().list()).isEmpty();
    }
  }

  private void approvesAndRevokesFrom(Tab tab, Shell phone) {
    tab.go("my-devices").row("on its own screen").waitFor();
    tab.assertAccessible();
    tab.assertFitsAPhone();
    tab.screenshot("my-devices");
    tab.button("Approve a device").click();
    tab.field("Fingerprint").fill(fingerprint(phone));
    tab.assertAccessible();
    tab.screenshot("approve");
    tab.confirm("Approve");
    assertThat(opens(phone, role)).isTrue();

    tab.row(fingerprint(phone)).locator("button").click();
    tab.assertAccessible();
    tab.confirm("Revoke");
    assertThat(phone.fails(3, "get", role, "-o", "-")).contains("revoked");
  }
}

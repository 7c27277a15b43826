package org.roleseal.ear.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.CopiedTokens;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Machine;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.Shell;

/** Devices that enrolled, and sign-ins that ended, after the backup was made. */
class LateSignInsIT extends AfterALoss {
  private static final Organisation CLINIC = Organisation.CLINIC;

  private final Machine second = Machine.ofNewFolder("second");

  @AfterEach
  void stopTheSecond() {
    second.stop();
  }

  @Test
  void aLostDeviceIsToldToLogInAndAnEndedSignInStaysEnded() throws IOException {
    fresh.ok("restore", BACKUP, "-i", KEY.file());
    fresh.start();
    Shell late = login("nurse");
    Shell leaver = login("finance");
    CopiedTokens ended = CopiedTokens.of(leaver, ADDRESS);
    leaver.ok("logout");
    try (Browser browser = Browser.launch();
        Tab tab = browser.signIn(CLINIC, ADDRESS, "nurse")) {
      tab.row("notes").waitFor();

      fresh.stop();
      second.ok("restore", BACKUP, "-i", KEY.file());
      assertThat(second.ok("reapply", fresh.folder().resolve("server.log")).text())
          .contains("sign-out");
      second.start();

      tab.go("my-devices").row("This browser").waitFor();
      assertThat(new FilesTab(tab).folder("").open("notes")).isEqualTo(NOTES);
    }
    ended.assertRefused();
    assertThat(late.fails(3, "ls")).contains("log in");
    assertThat(late.fails(3, "versions", "notes")).contains("log in");
    assertThat(late.fails(3, "get", "notes", "-o", "-")).contains("log in");
    assertThat(late.ok("whoami").text()).contains("not enrolled: log in again");
    late.login(ADDRESS, "nurse", CLINIC.password("nurse"));
    assertThat(late.ok("get", "notes", "-o", "-").out().toArray()).isEqualTo(NOTES);
  }

  private static Shell login(String account) {
    return new Shell(SITE.home(), Staff.unique(account))
        .login(ADDRESS, account, CLINIC.password(account));
  }
}

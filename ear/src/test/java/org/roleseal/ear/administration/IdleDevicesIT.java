package org.roleseal.ear.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Workplace;
import org.roleseal.fixture.Shell;

/** Devices that nobody uses lapse, and those that do anything at all do not. */
@SecondLane
class IdleDevicesIT {
  @Test
  void onlyAnUnusedDeviceLapsesAndItsUserLosesNothing() throws IOException {
    try (Workplace site = new Workplace("device-life", "25s")) {
      String role = site.roleWithFile();
      Staff.User user = site.staff.hire("traveller");
      site.admin.ok("members", "grant", user.name(), role);
      Shell lister = site.login(user);
      Shell idle = site.login(user);
      String device = idle.client().deviceId();
      idle.ok("put", site.note(), "--as", "written", "--to", role);

      await()
          .atMost(Duration.ofMinutes(2))
          .pollInterval(Duration.ofSeconds(1))
          .until(
              () -> {
                lister.ok("ls");
                return !lapsed(site).isEmpty();
              });

      assertThat(lapsed(site)).containsExactly(device);
      assertThat(lister.ok("get", "written", "-o", "-").err()).doesNotContain("revoked");
      assertThat(idle.fails(3, "ls")).contains("lapsed", "log in");
      assertThat(idle.fails(3, "get", role, "-o", "-")).contains("lapsed", "log in");
      assertThat(idle.ok("whoami").text()).contains("lapsed: log in again");
      assertThat(site.admin.ok("audit", "list", "--user", user.name()).text())
          .containsOnlyOnce("device-lapsed");

      idle.login(site.url(), user.name(), Staff.PASSWORD);
      assertThat(idle.client().deviceId()).isEqualTo(device);
      assertThat(Workplace.opens(idle, role)).isTrue();
    }
  }

  /** Asking is all that the administrator's own device does meanwhile. */
  private static List<String> lapsed(Workplace site) throws IOException {
    return site.admin.client().devices().list(null).stream()
        .filter(device -> device.state() == DeviceInfo.DeviceState.LAPSED)
        .map(DeviceInfo::id)
        .toList();
  }
}

package org.roleseal.ear.partners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.roleseal.fixture.Shell;

/** A partner that is slow, hangs or is busy holds up nothing else. */
abstract class StalledPartners extends WithAClinic {
  StalledPartners(Clinic third) {
    super(third);
  }

  @Test
  void aPartnerThatStallsShowsAsUnreachable() throws IOException {
    agree(hospital, List.of("--expose-all"), List.of("--expose-all"));
    clinic.ok("put", plain(), "--as", "stall/theirs", "--to", "gp", "--to", "hospital/nurse");
    Shell nurse = hospital.as("nurse");
    nurse.ok("put", plain(), "--as", "stall/ours", "--to", "nurse");
    assertThat(nurse.ok("ls", "stall/").text()).contains("ours", "theirs");

    wiretap.stall(true);
    Shell.Result listing = nurse.ok("ls", "stall/");
    assertThat(listing.text()).contains("ours").doesNotContain("theirs");
    assertThat(listing.err()).contains("'clinic' is unreachable");
    assertThat(nurse.ok("get", "stall/ours", "-o", "-").out()).isEqualTo(CONTENT);
  }

  @Test
  void aPartnerThatIsKnownToHangIsNotCalledUntilItIsBack() throws IOException {
    agree(hospital, List.of("--expose-all"), List.of("--expose-all"));
    clinic.ok("put", plain(), "--as", "hang/theirs", "--to", "gp", "--to", "hospital/nurse");
    Shell nurse = hospital.as("nurse");
    nurse.ok("put", plain(), "--as", "hang/before", "--to", "nurse", "--to", "clinic/gp");
    long probes = heard("/health/ready");

    wiretap.stall(true);
    nurse.ok("ls", "hang/");
    // A second probe follows only one that has timed out.
    await().atMost(Duration.ofSeconds(30)).until(() -> heard("/health/ready") >= probes + 2);
    long calls = heard("/federation/");

    assertThat(nurse.fails(6, "get", "hang/mistyped", "-o", "-"))
        .contains("no file 'hang/mistyped'", "clinic did not answer");
    nurse.ok("put", plain(), "--as", "hang/meanwhile", "--to", "nurse", "--to", "clinic/gp");
    assertThat(heard("/federation/")).isEqualTo(calls);

    wiretap.stall(false);
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> nurse.ok("get", "hang/theirs", "-o", "-"));
    assertThat(clinic.ok("get", "hang/meanwhile", "-o", "-").out()).isEqualTo(CONTENT);
  }

  @Test
  void aReaderWaitsItsTurnAtAPartnerThatIsBusy() throws IOException {
    agree(hospital, List.of("--expose-all"), List.of("--expose-all"));
    clinic.ok("put", plain(), "--as", "busy/theirs", "--to", "gp", "--to", "hospital/nurse");

    try (var busy = wiretap.admitLiar()) {
      busy.beBusyOnce("/payload");
      assertThat(hospital.as("nurse").ok("get", "busy/theirs", "-o", "-").out()).isEqualTo(CONTENT);
      assertThat(busy.requests()).filteredOn(request -> request.endsWith("/payload")).hasSize(2);
    }
  }

  /** How many requests for such routes the clinic's address has had. */
  private long heard(String route) {
    return Pattern.compile("/api/v1" + route).matcher(wiretap.heard()).results().count();
  }
}

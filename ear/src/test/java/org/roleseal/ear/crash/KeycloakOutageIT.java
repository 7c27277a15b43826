package org.roleseal.ear.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.SharedKeycloak;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;

@Tag("long")
@Isolated("It stops the Keycloak of all")
class KeycloakOutageIT {
  /** Longer than a server keeps Keycloak's keys without asking again. */
  private static final Duration OUTAGE = Duration.ofSeconds(65);

  @Test
  void tokensGoOnWorkingAndWhatNeedsKeycloakSaysSoUntilItIsBack() throws Exception {
    Partnership.Member hospital = Partnership.shared().hospital;
    Shell nurse = hospital.as("nurse");
    Shell admin = hospital.admin();
    SplitSite.put(nurse, "outage", "nurse");
    // Renews a token that has run out during earlier tests.
    admin.ok("roles", "export");
    Shell newcomer = new Shell(Stage.newFolder("home"), "newcomer");

    try (var _ = SharedKeycloak.stop()) {
      assertThat(admin.fails(6, "members", "grant", "anaesthetist", "nurse"))
          .containsAnyOf("Keycloak", "directory");
      assertThat(newcomer.fails(6, "login", hospital.url())).contains("cannot be reached");
      Thread.sleep(OUTAGE);
      SplitSite.opens(nurse, "outage");
    }

    admin.ok("members", "grant", "anaesthetist", "nurse");
    admin.ok("members", "revoke", "anaesthetist", "nurse");
    newcomer.login(hospital.url(), "newcomer", Organisation.HOSPITAL.password("newcomer"));
    SplitSite.opens(nurse, "outage");
  }
}

package org.roleseal.ear.partners;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.Wiretap;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.ServerOptions;

/** Starts a clinic beside the hospital and the institute, once for all tests of agreements. */
class AgreementsIT {
  private static Server server;
  private static WithAClinic.Clinic clinic;

  @BeforeAll
  static void start() throws IOException {
    Partnership others = Partnership.shared();
    // A third organisation needs a server and keys of its own, but can borrow a realm.
    ServerOptions options =
        Organisation.INSTITUTE.serverOptions().withSetting("organisation", "clinic");
    var wiretap = new Wiretap(options.port());
    server = Organisation.start(options.withSetting("url", wiretap.url().toString())).getFirst();
    Shell admin =
        new Shell(Stage.newFolder("home"), "admin")
            .login(wiretap.url(), "admin", Organisation.INSTITUTE.password("admin"));
    admin.ok("roles", "add", "gp");
    admin.ok("members", "grant", "admin", "gp");
    clinic = new WithAClinic.Clinic(admin, wiretap, Loopback.address(options.port()), others);
  }

  @AfterAll
  static void stop() throws IOException {
    server.stop();
    clinic.wiretap().close();
  }

  @Nested
  class WhatPasses extends AgreementTerms {
    WhatPasses() {
      super(AgreementsIT.clinic);
    }
  }

  @Nested
  class Stalling extends StalledPartners {
    Stalling() {
      super(AgreementsIT.clinic);
    }
  }

  @Nested
  class Ending extends AgreementEndings {
    Ending() {
      super(AgreementsIT.clinic);
    }
  }
}

package org.roleseal.ear.administration;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Shell;
import org.roleseal.ear.fixture.Staff.User;
import org.roleseal.ear.fixture.Workplace;

/** An organisation whose enrolment is by approval, with one role and a file of that name. */
@SecondLane
abstract class UnderApproval {
  static Workplace site;
  static String role;

  @BeforeAll
  static void start() throws IOException {
    site = new Workplace("enrolment", "approval");
    approved(site.admin);
    role = site.roleWithFile();
  }

  @AfterEach
  void mend() {
    site.directory.mend();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  static User member() {
    User user = site.staff.hire("member");
    site.admin.ok("members", "grant", user.name(), role);
    return user;
  }

  static Shell approved(Shell shell) {
    site.admin.ok("devices", "approve", fingerprint(shell));
    return shell;
  }

  static String fingerprint(Shell shell) {
    return shell.ok("whoami", "--json").json().path("fingerprint").asString();
  }
}

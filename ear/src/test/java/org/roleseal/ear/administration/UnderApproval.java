package org.roleseal.ear.administration;

import java.io.IOException;
import org.roleseal.ear.fixture.Staff.User;
import org.roleseal.ear.fixture.Workplace;
import org.roleseal.fixture.Shell;

/** An organisation whose enrolment is by approval, with one role and a file of that name. */
final class UnderApproval extends Workplace {
  final String role;

  UnderApproval() throws IOException {
    super("enrolment", "approval");
    approved(admin);
    role = roleWithFile();
  }

  User member() {
    User user = staff.hire("member");
    admin.ok("members", "grant", user.name(), role);
    return user;
  }

  Shell approved(Shell shell) {
    admin.ok("devices", "approve", fingerprint(shell));
    return shell;
  }

  Shell loginApproved(User user) {
    return approved(login(user));
  }

  static String fingerprint(Shell shell) {
    return shell.ok("whoami", "--json").json().path("fingerprint").asString();
  }
}

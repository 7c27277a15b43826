package org.roleseal.cli.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import picocli.CommandLine.Option;

/** The options that say who may open a file. */
final class AccessOptions {
  static final String TO =
      "A role that may open it, with its seniors: ROLE, or ORG/ROLE at a partner.";
  static final String EXPIRES =
      "When it stops opening, though a stored file still opens for you: " + Help.WHEN;

  @Option(names = "--to", required = true, paramLabel = "ROLE", description = TO)
  List<String> roles = new ArrayList<>();

  @Option(names = "--expires", paramLabel = "WHEN", description = EXPIRES)
  @Nullable String expires;

  Access at(Roleseal client) throws IOException {
    return new Access(roles, When.ifGiven(expires, client));
  }

  /** Sealing to roles that one does not hold is allowed, but is more often a slip. */
  static void warnIfUnreadable(Roleseal client, Access access, Report report) throws IOException {
    if (!client.mayRead(access)) {
      report.say(
          "Warning: you cannot read what you sealed, as you hold none of its roles and none senior"
              + " to them.");
    }
  }
}

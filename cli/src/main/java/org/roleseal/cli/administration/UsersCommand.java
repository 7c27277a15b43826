package org.roleseal.cli.administration;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.roleseal.api.people.UserInfo;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Inheritance;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Manage the organisation's users.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "users revoke alice")
public final class UsersCommand {
  private final Invocation invocation;

  public UsersCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description = "List those who have signed in or been granted something.",
      footer = Help.EXAMPLE + "users list")
  void list() throws IOException {
    invocation
        .report()
        .listing(
            invocation.client().users().list(),
            List.of(
                new Report.Column<>(
                    "USER",
                    user ->
                        user.name()
                            + (user.revoked() ? " (revoked)" : "")
                            + (user.disabled() ? " (disabled)" : "")
                            + (user.deleted() ? " (deleted)" : "")),
                new Report.Column<>("ROLES", user -> String.join(", ", user.roles())),
                new Report.Column<>("ID", UserInfo::id)));
  }

  @Command(
      description = "Take every role from a user, at once.",
      footer = Help.EXAMPLE + "users revoke alice --yes")
  void revoke(@Parameters(paramLabel = "USER", description = "Their name in Keycloak.") String user)
      throws IOException {
    Roleseal client = invocation.client();
    invocation.confirm("Take every role from " + Names.quote(user) + "?");
    client.users().revoke(user);
    invocation.report().outcome(Map.of("user", user), "Revoked " + Names.quote(user) + ".");
  }

  @Command(
      name = "hand-over",
      description = "Pass a leaver's files, and the roles that they manage, to someone else.",
      footer = Help.EXAMPLE + "users hand-over alice bob")
  void handOver(
      @Parameters(
              paramLabel = "LEAVER",
              description = "Their name or id; they may be revoked or deleted.")
          String leaver,
      @Parameters(paramLabel = "HEIR", description = "Their name in Keycloak.") String heir)
      throws IOException {
    Roleseal client = invocation.client();
    invocation.confirm(
        "Pass all that " + Names.quote(leaver) + " owns and manages to " + Names.quote(heir) + "?");
    Inheritance passed = client.users().handOver(leaver, heir);
    invocation
        .report()
        .outcome(
            passed,
            "Passed to %s: %d files, and the management of %d roles."
                .formatted(Names.quote(heir), passed.files(), passed.roles().size()));
    if (!passed.clashes().isEmpty()) {
      throw Stop.usage(
          "%s already has a file of the same name as %s: rename theirs, and hand over again."
              .formatted(
                  Names.quote(heir),
                  passed.clashes().stream().map(Names::quote).collect(Collectors.joining(", "))));
    }
  }
}

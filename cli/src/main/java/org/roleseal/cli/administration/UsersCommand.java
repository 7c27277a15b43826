package org.roleseal.cli.administration;

import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Responsibilities;
import org.roleseal.api.people.UserInfo;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Inheritance;
import org.roleseal.client.JoinPreview;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Users;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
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
    Roleseal client = invocation.client();
    invocation
        .report()
        .listing(
            client.users().list(),
            List.of(
                new Report.Column<>(
                    "USER",
                    user ->
                        user.name()
                            + (user.revoked() ? " (revoked)" : "")
                            + (user.disabled() ? " (disabled)" : "")
                            + absence(user, client.account().zone())),
                new Report.Column<>("ROLES", user -> String.join(", ", user.roles())),
                new Report.Column<>("ID", UserInfo::id)));
    Joining.warn(invocation.report(), client.users().absentees().count());
  }

  @Command(
      description =
          "Give those who are back in Keycloak under new ids what they had. It takes those with"
              + " the same LDAP entry, unless you choose others.",
      footer = Help.EXAMPLE + "users join --dry-run")
  void join(
      @Parameters(
              paramLabel = "USER",
              arity = "0..*",
              description = "Only these, by their former name or id.")
          @Nullable List<String> users,
      @Option(names = "--as", paramLabel = "NAME", description = "The one USER's name today.")
          @Nullable String name,
      @Option(names = "--by-name", description = "Also take users and groups for an equal name.")
          boolean byName,
      @Option(names = "--dry-run", description = "Show who would be joined, and change nothing.")
          boolean dryRun)
      throws IOException {
    List<String> named = users == null ? List.of() : users;
    if (name != null && named.size() != 1) {
      throw Stop.usage("--as is the new name of one user: give exactly one USER.");
    }
    Joining joining = new Joining(invocation);
    List<JoinPreview> chosen = named.isEmpty() ? joining.all(byName) : joining.of(named, name);
    if (dryRun) {
      joining.list(chosen);
    } else {
      joining.join(chosen);
    }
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
    sayWhichSpacesTheyManaged(client, user);
  }

  @Command(
      name = "hand-over",
      description =
          "Pass a leaver's files, and the roles and spaces that they manage, to someone else. If it"
              + " stops halfway, running it again passes on the rest.",
      footer = Help.EXAMPLE + "users hand-over alice bob")
  void handOver(
      @Parameters(
              paramLabel = "LEAVER",
              description = "Their name or id; they may be revoked or deleted.")
          String leaver,
      @Parameters(paramLabel = "HEIR", description = "Their name in Keycloak.") String heir,
      @Option(names = "--dry-run", description = "Count what would pass, and change nothing.")
          boolean dryRun)
      throws IOException {
    Users users = invocation.client().users();
    Responsibilities held = users.responsibilities(leaver);
    String count =
        "%s owns %s and manages %s."
            .formatted(
                Names.quote(held.user()),
                Consequences.count(held.files(), "file"),
                managed(held.roles(), held.spaces()));
    if (dryRun) {
      invocation.report().outcome(held, count);
    } else {
      invocation.confirm(count + " Pass all that to " + Names.quote(heir) + "?");
      tell(pass(users, leaver, heir), heir);
    }
  }

  private static String managed(List<String> roles, List<String> spaces) {
    return Consequences.count(roles.size(), "role")
        + (spaces.isEmpty() ? "" : " and " + Consequences.count(spaces.size(), "space"));
  }

  /** The revocation stands whatever happens here. */
  private void sayWhichSpacesTheyManaged(Roleseal client, String user) throws IOException {
    List<String> spaces;
    try {
      spaces = client.spaces().managedBy(user);
    } catch (RolesealException e) {
      // An administrator who has revoked themselves may no longer ask.
      return;
    }
    if (!spaces.isEmpty()) {
      invocation
          .report()
          .say(
              "They managed %s %s, which may now have no manager: 'roleseal users hand-over' passes that on."
                  .formatted(
                      spaces.size() == 1 ? "the space" : "the spaces",
                      spaces.stream().map(Names::quote).collect(Collectors.joining(", "))));
    }
  }

  private static String absence(UserInfo user, ZoneId zone) {
    if (user.keptUntil() != null) {
      return " (absent, kept until " + When.show(user.keptUntil(), zone) + ")";
    }
    return user.successorId() != null ? " (former id)" : user.deleted() ? " (deleted)" : "";
  }

  private static Inheritance pass(Users users, String leaver, String heir) throws IOException {
    try {
      return users.handOver(leaver, heir);
    } catch (RolesealException.Unreachable | RolesealException.Unexpected cut) {
      throw new Stop(
          Stop.of(cut).exit(),
          "The hand-over is not finished: run it again, which passes on the rest. "
              + cut.getMessage());
    }
  }

  private void tell(Inheritance passed, String heir) throws IOException {
    invocation
        .report()
        .outcome(
            passed,
            "Passed to %s: %s, and the management of %s."
                .formatted(
                    Names.quote(heir),
                    Consequences.count(passed.files(), "file"),
                    managed(passed.roles(), passed.spaces())));
    if (!passed.clashes().isEmpty()) {
      throw Stop.usage(
          "%s already has a file of the same name as %s: rename theirs, and hand over again."
              .formatted(
                  Names.quote(heir),
                  passed.clashes().stream().map(Names::quote).collect(Collectors.joining(", "))));
    }
  }
}

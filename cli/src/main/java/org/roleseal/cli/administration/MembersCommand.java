package org.roleseal.cli.administration;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Member;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show and change who holds which role.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "members grant alice surgeon")
public final class MembersCommand {
  private static final String USER = "Their name in Keycloak.";
  private static final String ROLE = "A role of this organisation.";

  private final Invocation invocation;

  public MembersCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description = "List the holders of one role, or of all.",
      footer = Help.EXAMPLE + "members list surgeon")
  void list(
      @Parameters(paramLabel = "ROLE", arity = "0..1", description = ROLE) @Nullable String role)
      throws IOException {
    Roleseal client = invocation.client();
    invocation
        .report()
        .listing(
            client.members().list(role),
            List.of(
                new Report.Column<>(
                    "USER", member -> member.user() + (member.disabled() ? " (disabled)" : "")),
                new Report.Column<>("ROLE", Member::role),
                new Report.Column<>(
                    "UNTIL", member -> When.showEnd(member.until(), client.account().zone())),
                new Report.Column<>("FROM", MembersCommand::sources)));
  }

  @Command(
      description = "Give a user a role, or change its end. It lets a revoked user back in.",
      footer = Help.EXAMPLE + "members grant alice surgeon --until 90d")
  void grant(
      @Parameters(paramLabel = "USER", description = USER) String user,
      @Parameters(paramLabel = "ROLE", description = ROLE) String role,
      @Option(names = "--until", paramLabel = "WHEN", description = "When it ends: " + Help.WHEN)
          @Nullable String until)
      throws IOException {
    Roleseal client = invocation.client();
    new Granting(invocation, client).grant(user, role, When.ifGiven(until, client));
  }

  @Command(
      description = "Take one role from a user.",
      footer = Help.EXAMPLE + "members revoke alice surgeon")
  void revoke(
      @Parameters(paramLabel = "USER", description = USER) String user,
      @Parameters(paramLabel = "ROLE", description = ROLE) String role)
      throws IOException {
    invocation.client().members().revoke(user, role);
    invocation
        .report()
        .outcome(
            Map.of("user", user, "role", role),
            Names.quote(user) + " no longer holds " + Names.quote(role) + ".");
  }

  @Command(
      name = "import",
      description =
          "Add and update members from a file with the columns user, role and until, all or"
              + " nothing.",
      footer = Help.EXAMPLE + "members import members.csv --dry-run")
  void importFile(@Mixin ImportOfMembers file) throws IOException {
    file.run(invocation, client -> client.members().roster());
  }

  @Command(
      description = "Write the members as CSV that imports again.",
      footer = Help.EXAMPLE + "members export -o members.csv")
  void export(@Mixin Export file) throws IOException {
    file.run(invocation, invocation.client().members().roster());
  }

  private static String sources(Member member) {
    Stream<String> direct = member.direct() ? Stream.of("direct") : Stream.empty();
    Stream<String> taken = Stream.ofNullable(member.emergencyUntil()).map(_ -> "emergency");
    return Stream.of(direct, taken, member.groups().stream())
        .flatMap(some -> some)
        .collect(Collectors.joining(", "));
  }
}

package org.roleseal.cli.administration;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.roleseal.api.people.Manager;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show and change who may grant and revoke which role.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "managers add alice nurse")
public final class ManagersCommand {
  private static final String USER = "Their name in Keycloak.";
  private static final String ROLE = "A role of this organisation; its juniors are not included.";

  private final Invocation invocation;

  public ManagersCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description = "List the managers with their roles.",
      footer = Help.EXAMPLE + "managers list")
  void list() throws IOException {
    invocation
        .report()
        .listing(
            invocation.client().managers().list(),
            List.of(
                new Report.Column<>("USER", Manager::user),
                new Report.Column<>("MANAGES", Manager::role)));
  }

  @Command(
      description = "Let a user grant and revoke a role, to themselves too.",
      footer = Help.EXAMPLE + "managers add alice nurse")
  void add(
      @Parameters(paramLabel = "USER", description = USER) String user,
      @Parameters(paramLabel = "ROLE", description = ROLE) String role)
      throws IOException {
    Manager manager = invocation.client().managers().add(user, role);
    invocation
        .report()
        .outcome(
            manager, Names.quote(manager.user()) + " manages " + Names.quote(manager.role()) + ".");
  }

  @Command(
      description = "Take that right away. The grants that they made stay.",
      footer = Help.EXAMPLE + "managers remove alice nurse")
  void remove(
      @Parameters(paramLabel = "USER", description = USER) String user,
      @Parameters(paramLabel = "ROLE", description = ROLE) String role)
      throws IOException {
    invocation.client().managers().remove(user, role);
    invocation
        .report()
        .outcome(
            Map.of("user", user, "role", role),
            Names.quote(user) + " no longer manages " + Names.quote(role) + ".");
  }
}

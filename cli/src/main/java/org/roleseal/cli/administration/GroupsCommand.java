package org.roleseal.cli.administration;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.roleseal.api.groups.GroupMapping;
import org.roleseal.api.groups.Synchronised;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Give roles to the members of Keycloak groups.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "groups map /staff/surgeons surgeon")
public final class GroupsCommand {
  private static final String GROUP = "The group's path in Keycloak.";
  private static final String ROLE = "A role of this organisation.";

  private final Invocation invocation;

  public GroupsCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(description = "List the groups that give roles.", footer = Help.EXAMPLE + "groups list")
  void list() throws IOException {
    Roleseal client = invocation.client();
    invocation
        .report()
        .listing(
            client.groups().list(),
            List.of(
                new Report.Column<>(
                    "GROUP", row -> row.group() + (row.missing() ? " (deleted)" : "")),
                new Report.Column<>("ROLE", GroupMapping::role),
                new Report.Column<>("MEMBERS", row -> Long.toString(row.members())),
                new Report.Column<>(
                    "SYNCHRONISED",
                    row -> When.show(row.synchronised(), client.account().zone()))));
  }

  @Command(
      description = "Give a role to everyone in a group or its subgroups.",
      footer = Help.EXAMPLE + "groups map /staff/surgeons surgeon")
  void map(
      @Parameters(paramLabel = "GROUP", description = GROUP) String group,
      @Parameters(paramLabel = "ROLE", description = ROLE) String role)
      throws IOException {
    GroupMapping mapping = invocation.client().groups().map(group, role);
    invocation
        .report()
        .outcome(
            mapping,
            "%s gives %s to its members (%d)."
                .formatted(
                    Names.quote(mapping.group()), Names.quote(mapping.role()), mapping.members()));
  }

  @Command(
      description = "Take a role from a group. Direct grants stay.",
      footer = Help.EXAMPLE + "groups unmap /staff/surgeons surgeon")
  void unmap(
      @Parameters(paramLabel = "GROUP", description = GROUP) String group,
      @Parameters(paramLabel = "ROLE", description = ROLE) String role)
      throws IOException {
    invocation.client().groups().unmap(group, role);
    invocation
        .report()
        .outcome(
            Map.of("group", group, "role", role),
            Names.quote(group) + " no longer gives " + Names.quote(role) + ".");
  }

  @Command(
      description = "Synchronise users and groups with Keycloak now.",
      footer = Help.EXAMPLE + "groups sync")
  void sync() throws IOException {
    Synchronised done = invocation.client().groups().synchronise();
    invocation
        .report()
        .outcome(
            done,
            "Synchronised. Roles granted: %d; roles withdrawn: %d; users new or changed: %d."
                .formatted(done.granted(), done.withdrawn(), done.users()));
    Joining.warn(invocation.report(), invocation.client().users().absentees().count());
  }
}

package org.roleseal.cli.server;

import java.io.IOException;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.maintenance.Findings;
import picocli.CommandLine.Command;

@Command(
    description =
        "Read the whole store, and list what is missing, damaged or orphaned. The server may run.",
    footer = Help.EXAMPLE + "server check --dir /var/lib/roleseal")
final class ServerCheckCommand extends Action {
  private final ServerCommand group;

  ServerCheckCommand(Invocation invocation, ServerCommand group) {
    super(invocation);
    this.group = group;
  }

  @Override
  protected void run() throws IOException {
    Configuration server = group.configuration();
    Findings findings = group.maintenance().check(server);
    FindingsReport report = new FindingsReport(invocation.report(), findings);
    report.list();
    report.conclude(
        "Nothing is missing or damaged in "
            + report.extent()
            + "."
            + (findings.orphans() == 0
                ? ""
                : " Orphaned pieces, which only take up room: " + findings.orphans() + "."),
        "Missing or damaged pieces: %d, in " + report.extent() + ". Put them back from a backup.");
  }
}

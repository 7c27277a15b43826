package org.roleseal.cli.server;

import java.io.IOException;
import java.nio.file.Path;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.crypto.naming.Names;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.maintenance.Destination;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Copy a stopped server to other databases and another store, and verify the copy.",
    footer = Help.EXAMPLE + "server move --dir old --to new --set s3-bucket=files")
final class ServerMoveCommand extends Action {
  @Option(
      names = "--to",
      paramLabel = "DIR",
      required = true,
      description = "The folder from which the server runs afterwards.")
  Path target = Path.of("");

  @Mixin SettingChanges changes = new SettingChanges();

  private final ServerCommand group;

  ServerMoveCommand(Invocation invocation, ServerCommand group) {
    super(invocation);
    this.group = group;
  }

  @Override
  protected void run() throws IOException {
    Configuration source = group.configuration();
    Destination destination = changes.at(target, invocation);
    FindingsReport report =
        new FindingsReport(invocation.report(), group.maintenance().move(source, destination));
    report.list();
    report.conclude(
        "Moved and verified, with %s. Start the server with --dir %s, and never again from the old folder, which is unchanged."
            .formatted(report.extent(), Names.quote(destination.folder().toString())),
        "The copy has %d missing or damaged pieces: run 'roleseal server check' on the old folder,"
            + " to see whether it has them too.");
  }
}

package org.roleseal.cli.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.crypto.naming.Names;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.Server;
import picocli.CommandLine.Command;

@Command(
    description = "Let running requests finish, and stop the server.",
    footer = Help.EXAMPLE + "server stop --dir /var/lib/roleseal")
final class ServerStopCommand extends Action {
  private final ServerCommand group;

  ServerStopCommand(Invocation invocation, ServerCommand group) {
    super(invocation);
    this.group = group;
  }

  /** The settings are not read, so that a wrong one cannot keep a server up. */
  @Override
  protected void run() throws IOException {
    Path folder = group.folder();
    boolean running = Server.isRunningIn(folder);
    if (!running && !Configuration.existsIn(folder)) {
      throw new Stop(
          Exit.NOT_FOUND,
          "There is no server in " + Names.quote(folder.toString()) + ": give its --dir.");
    }
    Server.stopIn(folder);
    invocation
        .report()
        .outcome(
            Map.of("stopped", running),
            running ? "The server is stopped." : "The server was not running.");
  }
}

package org.roleseal.cli.server;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.Installation;
import org.roleseal.launcher.Lifetime;
import org.roleseal.launcher.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Run the server, with its log on standard output, until it is told to stop.",
    footer = Help.EXAMPLE + "server start --dir /var/lib/roleseal")
final class ServerStartCommand extends Action {
  private final ServerCommand group;

  @Option(
      names = "--detach",
      description = "Return once it is ready, and leave it running until 'server stop'.")
  boolean detach;

  @Option(names = "--dry-run", description = "Check the settings, and start nothing.")
  boolean dryRun;

  ServerStartCommand(Invocation invocation, ServerCommand group) {
    super(invocation);
    this.group = group;
  }

  @Override
  protected void run() throws IOException {
    Configuration configuration = group.configuration();
    configuration.checkCanStart();
    Report report = invocation.report();
    if (dryRun) {
      report.outcome(Map.of("started", false), "The settings are in order.");
      return;
    }
    Server server = new Server(Installation.locate(), configuration.options());
    URI url = configuration.settings().url();
    String ready =
        "The server of " + configuration.settings().organisation() + " is ready for " + url;
    if (detach) {
      server.start(Lifetime.DETACHED);
      server.awaitReady();
      report.outcome(
          Map.of("started", true, "url", url.toString(), "log", server.log().toString()),
          ready + ", and logs to " + server.log() + ".");
    } else {
      server.run(report.helpWriter()::println, () -> report.say(ready + "."));
    }
  }
}

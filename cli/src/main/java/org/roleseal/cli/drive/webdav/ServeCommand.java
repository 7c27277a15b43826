package org.roleseal.cli.drive.webdav;

import java.io.IOException;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Offer your spaces to the programs on this computer.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "serve webdav")
public final class ServeCommand {
  private final Invocation invocation;

  public ServeCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description =
          "Show your spaces as a network drive, to this computer alone and under a new password.",
      footer = Help.EXAMPLE + "serve webdav --port 8765")
  void webdav(
      @Option(names = "--port", paramLabel = "N", description = "The default is any free one.")
          int port,
      @Option(names = "--read-only", description = "Refuse every change.") boolean readOnly)
      throws IOException {
    new WebDavProcess(invocation, port, readOnly).run();
  }
}

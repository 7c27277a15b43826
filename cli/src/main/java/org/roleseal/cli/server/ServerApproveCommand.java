package org.roleseal.cli.server;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.crypto.device.Fingerprint;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Approve a device where no administrator has an approved one to do it with.",
    footer = Help.EXAMPLE + "server approve 3f9a-01c2-77be-d405-9e61 --dir /var/lib/roleseal")
final class ServerApproveCommand extends Action {
  @Parameters(paramLabel = "FINGERPRINT", description = "As the waiting device itself shows it.")
  String fingerprint = "";

  private final ServerCommand group;

  ServerApproveCommand(Invocation invocation, ServerCommand group) {
    super(invocation);
    this.group = group;
  }

  @Override
  protected void run() throws IOException {
    String digits = Fingerprint.parse(fingerprint).digits();
    Optional<String> outcome = group.maintenance().order(group.configuration(), "approve", digits);
    invocation
        .report()
        .outcome(
            Map.of("done", outcome.isPresent()),
            outcome.orElse("The server is stopped, and approves the device when it starts."));
  }
}

package org.roleseal.cli.account;

import java.io.IOException;
import java.util.Map;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.client.Roleseal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "End the sign-in. The device stays enrolled for the next one.",
    footer = Help.EXAMPLE + "logout --profile work")
public final class LogoutCommand extends Action {
  @Option(names = "--everywhere", description = "End all your other sign-ins as well.")
  boolean everywhere;

  public LogoutCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (everywhere) {
      invocation.client().signIns().endAll(null);
    }
    boolean wasSignedIn = Roleseal.logout(invocation.profile());
    invocation
        .report()
        .outcome(
            Map.of("wasSignedIn", wasSignedIn),
            wasSignedIn
                ? "Signed out" + (everywhere ? " everywhere." : ".")
                : "This profile was not signed in.");
  }
}

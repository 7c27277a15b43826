package org.roleseal.cli.files;

import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Account;
import org.roleseal.client.Roleseal;
import org.roleseal.client.Versions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the versions of a stored file that you may see.",
    footer = Help.EXAMPLE + "versions trial.csv")
public final class VersionsCommand extends Action {
  @Parameters(paramLabel = "NAME", arity = "0..1", description = "Its name, or an id from ls.")
  @Nullable String name;

  @Option(
      names = "--forget",
      description =
          "Forget which versions this device has seen, of NAME or of all, after a restore.")
  boolean forget;

  public VersionsCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (forget) {
      forget(invocation.client().versions());
    } else if (name == null) {
      throw Stop.usage("NAME is missing: say which file's versions to list.");
    } else {
      list(invocation.client(), name);
    }
  }

  private void forget(Versions versions) throws IOException {
    if (name == null) {
      versions.forgetAll();
    } else {
      versions.forget(name);
    }
    invocation
        .report()
        .outcome(Map.of("forgotten", true), "This device will take what the gateway has now.");
  }

  private void list(Roleseal client, String wanted) throws IOException {
    Account caller = client.account();
    ZoneId zone = caller.zone();
    invocation
        .report()
        .listing(
            client.versions().list(wanted),
            List.of(
                new Report.Column<>("VERSION", file -> Long.toString(file.version())),
                new Report.Column<>("SIZE", file -> Long.toString(file.size())),
                new Report.Column<>("WRITTEN", file -> When.show(file.written(), zone)),
                new Report.Column<>("EXPIRES", file -> When.showEnd(file.expires(), zone)),
                new Report.Column<>("POLICY", file -> ListCommand.policy(file, caller))));
  }
}

package org.roleseal.cli.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Account;
import org.roleseal.client.Roleseal;
import org.roleseal.client.Versions;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the versions of a stored file that you may see, or delete old ones.",
    footer = Help.EXAMPLE + "versions trial.csv")
public final class VersionsCommand extends Action {
  @Parameters(paramLabel = "NAME", arity = "0..1", description = "Its name, or an id from ls.")
  @Nullable String name;

  @Option(
      names = "--forget",
      description =
          "Forget which versions this device has seen, of NAME, /SPACE or all, after a restore.")
  boolean forget;

  @Option(
      names = "--prune",
      description = "Delete its earlier versions for good; for its owner, or its space's manager.")
  boolean prune;

  @Option(
      names = "--keep",
      paramLabel = "N",
      description = "With --prune, how many of the latest stay; the default is 1.")
  @Nullable Integer keep;

  @Option(
      names = {"-r", "--recursive"},
      description = "With --prune, do so for each file in the folder NAME.")
  boolean recursive;

  public VersionsCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (forget && prune) {
      throw Stop.usage("--forget and --prune do not go together: give one of them.");
    } else if (keep != null && (!prune || keep < 1)) {
      throw Stop.usage("--keep goes with --prune, and takes a number from 1 up.");
    } else if (recursive && !prune) {
      throw Stop.usage("-r goes with --prune: name one file to list its versions.");
    } else if (forget) {
      forget(invocation.client().versions());
    } else if (name == null) {
      throw Stop.usage("NAME is missing: say which file's versions to list.");
    } else if (recursive) {
      new FolderChanges(invocation, invocation.client().folders(), name)
          .prune(requireNonNullElse(keep, 1));
    } else if (prune) {
      prune(invocation.client(), name, requireNonNullElse(keep, 1));
    } else {
      list(invocation.client(), name);
    }
  }

  private void prune(Roleseal client, String wanted, int kept) throws IOException {
    FileInfo file = client.files().find(wanted);
    String quoted = Names.quote(file.name());
    invocation.confirm(
        "Delete all but the latest %s of %s for good?".formatted(versions(kept), quoted));
    int pruned = client.versions().prune(file, kept);
    invocation
        .report()
        .outcome(
            Map.of("pruned", pruned),
            "Deleted %s of %s for good.".formatted(versions(pruned), quoted));
  }

  static String versions(long count) {
    return count + (count == 1 ? " version" : " versions");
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
    List<FileInfo> versions = client.versions().list(wanted);
    invocation
        .report()
        .listing(
            versions,
            List.of(
                new Report.Column<>("VERSION", file -> Long.toString(file.version())),
                new Report.Column<>("SIZE", file -> Long.toString(file.size())),
                new Report.Column<>("WRITTEN", file -> When.show(file.written(), zone)),
                versions.getLast().space() == null
                    ? new Report.Column<>("EXPIRES", file -> When.showEnd(file.expires(), zone))
                    : new Report.Column<>("WRITER", file -> requireNonNull(file.space()).writer()),
                new Report.Column<>("POLICY", file -> ListCommand.policy(file, caller))));
  }
}

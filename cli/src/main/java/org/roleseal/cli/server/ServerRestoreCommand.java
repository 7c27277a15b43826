package org.roleseal.cli.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.crypto.envelope.Identities;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.crypto.naming.Names;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.maintenance.Backup;
import org.roleseal.launcher.maintenance.Maintenance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Fill an empty server from a backup.",
    footer = Help.EXAMPLE + "server restore monday.age -i backup.key --dir /var/lib/roleseal")
final class ServerRestoreCommand extends Action {
  private static final String NEXT =
      " Revocations made since are undone: before you start the server, see 'roleseal server"
          + " reapply --help'.";

  @Parameters(paramLabel = "BACKUP", arity = "0..1", description = "What 'server backup' wrote.")
  @Nullable Path backup;

  @Option(
      names = {"-i", "--identity"},
      paramLabel = "FILE",
      description = "The age identity that opens it; - is standard input.")
  @Nullable String identity;

  @Option(
      names = "--spare-key",
      paramLabel = "FILE",
      description = "The secret half of hsm-spare-key, if the HSM's token is lost.")
  @Nullable String spareKey;

  @Option(
      names = "--dry-run",
      description = "Only read all of the backup, to see that it opens and is whole.")
  boolean dryRun;

  @Option(
      names = "--in-place",
      description =
          "Take no backup: other tools have put this server's data back, and it has not started"
              + " since.")
  boolean inPlace;

  @Mixin SettingChanges changes = new SettingChanges();

  private final ServerCommand group;

  ServerRestoreCommand(Invocation invocation, ServerCommand group) {
    super(invocation);
    this.group = group;
  }

  @Override
  protected void run() throws IOException {
    if (inPlace && backup == null && identity == null && !dryRun && changes.given.isEmpty()) {
      Configuration server = group.configuration();
      group.maintenance().markRestored(server);
      invocation
          .report()
          .outcome(
              Map.of("restored", true), "The server will start as one that was restored." + NEXT);
    } else if (!inPlace && backup != null && identity != null) {
      List<String> files = spareKey == null ? List.of(identity) : List.of(identity, spareKey);
      try (Identities identities = group.identities(files)) {
        restore(backup, identities.keys());
      }
    } else {
      throw Stop.usage("Give a backup and its identity with -i, or else --in-place alone.");
    }
  }

  private void restore(Path file, List<Identity> identities) throws IOException {
    Maintenance maintenance = group.maintenance();
    Backup read =
        dryRun
            ? maintenance.verify(file, identities)
            : maintenance.restore(file, identities, changes.at(group.folder(), invocation));
    String what =
        "%s (zone %s) as it was at %s, with %d stored version%s"
            .formatted(
                Names.quote(read.organisation()),
                read.zone(),
                read.made(),
                read.versions(),
                read.versions() == 1 ? "" : "s");
    invocation
        .report()
        .outcome(
            read,
            dryRun
                ? "The backup is whole. It holds " + what + "."
                : "Restored " + what + "." + NEXT);
  }
}

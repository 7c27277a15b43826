package org.roleseal.cli.server;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Output;
import org.roleseal.crypto.envelope.Recipient;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.maintenance.Findings;
import org.roleseal.launcher.maintenance.Maintenance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Write an encrypted backup of this zone, whether or not the server runs.",
    footer = Help.EXAMPLE + "server backup --dir /var/lib/roleseal --to age1pq1... -o monday.age")
final class ServerBackupCommand extends Action {
  private static final String CLASSICAL =
      "This is a classical key, so whoever keeps the backup until there is a quantum computer gets"
          + " this zone's secrets, which undoes the post-quantum protection that they give: back up"
          + " to a key from 'roleseal keygen'.";

  @Option(
      names = "--to",
      paramLabel = "RECIPIENT",
      required = true,
      description =
          "A public key from 'roleseal keygen', whose secret key, kept offline, opens the backup."
              + " May be repeated.")
  List<String> recipients = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      required = true,
      description = "Where to write; - is standard output.")
  String target = "";

  private final ServerCommand group;

  ServerBackupCommand(Invocation invocation, ServerCommand group) {
    super(invocation);
    this.group = group;
  }

  @Override
  protected void run() throws IOException {
    List<Recipient> keys = recipients.stream().map(Recipient::parse).toList();
    Recipient.checkNotMixed(keys);
    Configuration server = group.configuration();
    server
        .ownFiles()
        .forEach(
            own -> invocation.protectedFiles().add(own, "the server's keys, settings or data"));
    Output output = invocation.output(target);
    invocation.refuseBinaryOnTerminal(output, "give -o a file, or pipe it");
    Maintenance maintenance = group.maintenance();
    if (!keys.getFirst().isPostQuantum()) {
      invocation.report().say(CLASSICAL);
    }
    Findings findings = output.write(out -> maintenance.backUp(server, keys, out));
    Optional<Path> file = output.regularFile();
    if (file.isPresent()) {
      try (FileChannel written = FileChannel.open(file.get(), StandardOpenOption.WRITE)) {
        written.force(true);
      }
    }
    FindingsReport report = new FindingsReport(invocation.report(), findings);
    if (!output.isStandard()) {
      report.list();
    }
    report.conclude(
        "The backup is written, with " + report.extent() + ".",
        "The backup is written, but the store had lost or damaged %d of its pieces: keep the"
            + " earlier backups, and see 'roleseal server check'.");
  }
}

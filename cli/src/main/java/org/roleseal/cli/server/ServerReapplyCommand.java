package org.roleseal.cli.server;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.cli.audit.AuditPrinter;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.maintenance.Reapplied;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "After a restore, apply again the revocations that were made since the backup.",
    footer = Help.EXAMPLE + "server reapply --dry-run server.log trail.jsonl")
final class ServerReapplyCommand extends Action {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A log of the authority's, or what 'audit export' wrote in JSON Lines.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--dry-run", description = "List them, and change nothing.")
  boolean dryRun;

  private final ServerCommand group;

  ServerReapplyCommand(Invocation invocation, ServerCommand group) {
    super(invocation);
    this.group = group;
  }

  @Override
  protected void run() throws IOException {
    Configuration server = group.configuration();
    Reapplied result = group.maintenance().reapply(server, files, dryRun);
    List<List<String>> rows = new ArrayList<>();
    result
        .revocations()
        .forEach(
            one ->
                rows.add(
                    row(
                        dryRun ? "to apply" : result.waiting() ? "waiting" : "applied",
                        one.time(),
                        one.event())));
    result.byHand().forEach(one -> rows.add(row("by hand", one.time(), one.event())));
    if (!rows.isEmpty()) {
      rows.addFirst(List.of("STATE", "MADE", "KIND", "ABOUT"));
    }
    invocation.report().details(result, rows);
    if (result.unreadable() > 0) {
      throw new Stop(
          Exit.DAMAGED,
          summary(result)
              + " But %d lines of the logs are cut off, or another organisation's: use an audit export too."
                  .formatted(result.unreadable()));
    }
    invocation.report().say(summary(result));
  }

  private String summary(Reapplied result) {
    String outcome =
        result.revocations().isEmpty()
            ? "These files hold no revocation that this server lacks."
            : dryRun
                ? "Nothing was changed."
                : result.waiting()
                    ? "The server will apply these before it opens a file."
                    : "These revocations are in effect again.";
    return outcome
        + (result.elsewhere() == 0
            ? ""
            : " Some are the other zone's: run this there too, if it was restored.");
  }

  private static List<String> row(String state, Instant time, AuditEvent event) {
    return List.of(
        state,
        time.truncatedTo(ChronoUnit.SECONDS).toString(),
        event.kind(),
        AuditPrinter.about(event));
  }
}

package org.roleseal.cli.server;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.erasure.Hold;
import org.roleseal.api.wire.erasure.SafeguardRecords;
import org.roleseal.api.wire.erasure.Safeguards;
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
    description =
        "After a restore, apply again the revocations, erasures and holds that were made since the"
            + " backup.",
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
    String state = dryRun ? "to apply" : result.waiting() ? "waiting" : "applied";
    result.revocations().forEach(one -> rows.add(row(state, one.time(), one.event())));
    result
        .safeguards()
        .erasures()
        .forEach(one -> rows.add(row(state, one.time(), AuditKind.ERASURE, one.id())));
    result.safeguards().holds().forEach(one -> rows.add(row(state, one)));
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
        result.revocations().isEmpty() && result.safeguards().equals(Safeguards.NONE)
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

  private static List<String> row(String state, Hold hold) {
    AuditKind kind = SafeguardRecords.lineOf(hold, "").kind();
    Instant time = requireNonNullElse(hold.lifted(), hold.placed());
    return hold.lacksItsFolder()
        ? row(
            "by hand",
            time,
            kind,
            "an own folder, which only an export names, held by " + hold.by().name())
        : row(state, time, kind, hold.id());
  }

  private static List<String> row(String state, Instant time, AuditKind kind, String about) {
    return List.of(state, time.truncatedTo(ChronoUnit.SECONDS).toString(), kind.word(), about);
  }
}

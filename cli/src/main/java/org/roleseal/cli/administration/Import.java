package org.roleseal.cli.administration;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportFault;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.wire.imports.ImportLimit;
import org.roleseal.cli.invocation.Input;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Roleseal;
import org.roleseal.client.Roster;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments and the work of {@code roles import} and {@code members import}. */
final class Import {
  private static final int MAX_REMOVALS_SHOWN = 20;

  @Parameters(
      paramLabel = "FILE",
      description = "A CSV file or an .xlsx workbook; - is standard input.")
  String file = "";

  @Option(names = "--dry-run", description = "Print the changes, and make none.")
  boolean dryRun;

  @Option(names = "--prune", description = "Also remove what the file does not list.")
  boolean prune;

  void run(Invocation invocation, Function<Roleseal, Roster> subject) throws IOException {
    Input input = invocation.input(file);
    Roleseal client = invocation.client();
    Roster roster = subject.apply(client);
    ZoneId zone = client.account().zone();
    byte[] content;
    try (InputStream in = input.open()) {
      content = in.readNBytes(ImportLimit.MAX_FILE_LENGTH + 1);
    }
    ImportOptions options = new ImportOptions(dryRun, prune);
    if (prune && !dryRun && invocation.mayAsk()) {
      confirm(invocation, send(invocation, roster, content, options.withDryRun()), zone);
    }
    show(invocation.report(), send(invocation, roster, content, options), zone);
  }

  /** One line for a change, which depends on nothing but the change. */
  static String line(ImportChange change, ZoneId zone) {
    String role = quote(change.role());
    String end = change.until() == null ? "without an end" : "until " + end(change.until(), zone);
    return switch (change.kind()) {
      case ADD ->
          "add role "
              + role
              + ("".equals(change.description())
                  ? ""
                  : ", described as " + quote(change.description()));
      case DESCRIBE -> "describe " + role + " as " + quote(change.description());
      case UNLINK -> "unlink " + quote(change.senior()) + " > " + role;
      case LINK -> "link " + quote(change.senior()) + " > " + role;
      case RETIRE -> "retire " + role;
      case GRANT -> "grant " + quote(change.user()) + " " + role + " " + end;
      case CHANGE_END -> "change " + quote(change.user()) + " " + role + " to last " + end;
      case REVOKE -> "revoke " + quote(change.user()) + " " + role;
    };
  }

  /** Returns only if the file has no fault. */
  private static ImportReport send(
      Invocation invocation, Roster roster, byte[] content, ImportOptions options)
      throws IOException {
    ImportReport outcome;
    try (ImportBar bar = new ImportBar(invocation)) {
      outcome = roster.importFrom(new ByteArrayInputStream(content), options, bar::show);
    }
    if (outcome.faults().isEmpty()) {
      return outcome;
    }
    for (ImportFault fault : outcome.faults()) {
      invocation
          .report()
          .say((fault.line() == null ? "" : "line " + fault.line() + ": ") + fault.cause());
    }
    invocation.report().summary(outcome);
    throw Stop.usage(
        "Nothing was changed, as the file has " + count(outcome.faults().size(), "fault") + ".");
  }

  private static void confirm(Invocation invocation, ImportReport preview, ZoneId zone)
      throws IOException {
    List<ImportChange> removals =
        preview.changes().stream().filter(change -> change.kind().removes()).toList();
    removals.stream()
        .limit(MAX_REMOVALS_SHOWN)
        .forEach(change -> invocation.report().say(line(change, zone)));
    if (removals.size() > MAX_REMOVALS_SHOWN) {
      invocation
          .report()
          .say("and " + (removals.size() - MAX_REMOVALS_SHOWN) + " more, which --dry-run lists.");
    }
    if (!removals.isEmpty()) {
      invocation.confirm("Import the file, with " + count(removals.size(), "removal") + "?");
    }
  }

  private void show(Report report, ImportReport outcome, ZoneId zone) throws IOException {
    String changes = count(outcome.changes().size(), "change");
    if (dryRun) {
      report.details(
          outcome, outcome.changes().stream().map(change -> List.of(line(change, zone))).toList());
      report.say("The file would make " + changes + ".");
    } else {
      report.outcome(outcome, "The file made " + changes + ".");
    }
  }

  /** The end of a day shows as that day, as it was given. */
  private static String end(Instant time, ZoneId zone) {
    LocalDate day = LocalDate.ofInstant(time, zone);
    return day.atStartOfDay(zone).toInstant().equals(time)
        ? day.minusDays(1).toString()
        : time.atZone(zone).toOffsetDateTime().toString();
  }

  private static String quote(@Nullable String text) {
    return "'"
        + Objects.requireNonNullElse(text, "").replace("\n", "\\n").replace("\t", "\\t")
        + "'";
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}

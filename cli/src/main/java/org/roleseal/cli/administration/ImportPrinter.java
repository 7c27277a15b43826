package org.roleseal.cli.administration;

import static org.roleseal.cli.administration.Consequences.count;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportFault;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;

/** Puts an import's report into words. */
record ImportPrinter(Report report, ZoneId zone) {
  private static final int MAX_LINES_SHOWN = 20;

  void faults(ImportReport refused) throws IOException {
    for (ImportFault fault : refused.faults()) {
      report.say((fault.line() == null ? "" : "line " + fault.line() + ": ") + fault.cause());
    }
    report.summary(refused);
  }

  void dryRun(ImportReport preview) throws IOException {
    report.details(
        preview, preview.changes().stream().map(change -> List.of(line(change))).toList());
    preview.effects().forEach(effect -> report.say(Consequences.line(effect)));
    warnings(preview);
    report.say("The file would make " + count(preview.changes().size(), "change") + ".");
  }

  /** Shows the removals and other risky changes before a person confirms the import. */
  void beforeAsking(ImportReport preview) {
    sayFirst(lines(preview, change -> change.kind().removes() || isEasilyMissed(change)));
    sayFirst(preview.effects().stream().map(Consequences::line).toList());
    warnings(preview);
  }

  void applied(ImportReport outcome) throws IOException {
    sayFirst(lines(outcome, ImportPrinter::isEasilyMissed));
    for (ImportChange change : outcome.leftOut()) {
      report.say("Left out, as someone changed this access during the import: " + line(change));
    }
    warnings(outcome);
    report.outcome(outcome, "The file made " + count(outcome.changes().size(), "change") + ".");
  }

  private void warnings(ImportReport outcome) {
    Consequences.warn(report, outcome.stranded(), outcome.applied());
    if (!outcome.ignoredColumns().isEmpty()) {
      report.say(
          outcome.ignoredColumns().stream()
              .map(ImportPrinter::quote)
              .collect(Collectors.joining(", ", "These columns are ignored: ", ".")));
    }
  }

  /**
   * Whether the change alters an end or reinstates a user. In the file, such a row looks like any
   * other grant.
   */
  private static boolean isEasilyMissed(ImportChange change) {
    return change.kind() == ImportChange.Kind.CHANGE_END || change.reinstates();
  }

  private List<String> lines(ImportReport outcome, Predicate<ImportChange> which) {
    return outcome.changes().stream()
        .filter(which)
        .sorted(Comparator.comparing(change -> !change.kind().removes()))
        .map(this::line)
        .toList();
  }

  private void sayFirst(List<String> lines) {
    lines.stream().limit(MAX_LINES_SHOWN).forEach(report::say);
    if (lines.size() > MAX_LINES_SHOWN) {
      report.say(
          "and " + (lines.size() - MAX_LINES_SHOWN) + " more, which a dry run or --json lists.");
    }
  }

  /** One line for a change, which depends on nothing but the change. */
  private String line(ImportChange change) {
    String role = quote(change.role());
    String grant = quote(change.user()) + " " + role;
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
      case GRANT ->
          "grant %s %s%s"
              .formatted(
                  grant,
                  end(change.until()),
                  change.reinstates() ? ", which brings back this revoked user" : "");
      case CHANGE_END ->
          "change %s to last %s, instead of %s"
              .formatted(grant, end(change.until()), end(change.formerUntil()));
      case REVOKE -> "revoke " + grant;
    };
  }

  private String end(@Nullable Instant until) {
    return until == null ? "without an end" : "until " + When.showEnd(until, zone);
  }

  private static String quote(@Nullable String text) {
    return "'"
        + Objects.requireNonNullElse(text, "").replace("\n", "\\n").replace("\t", "\\t")
        + "'";
  }
}

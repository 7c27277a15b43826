package org.roleseal.cli.administration;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.roles.HierarchyOutcome;
import org.roleseal.api.roles.HierarchyPreview;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.client.Roles;
import org.roleseal.client.RolesealException;
import picocli.CommandLine.Option;

/** Makes a change of the hierarchy, or shows who would gain and who would lose by it. */
final class HierarchyEdit {
  @Option(
      names = "--dry-run",
      description = "Show who would gain and who would lose access, and change nothing.")
  boolean dryRun;

  void make(Invocation invocation, List<HierarchyChange.Edit> edits, String done)
      throws IOException {
    Roles roles = invocation.client().roles();
    if (dryRun) {
      show(invocation.report(), roles.review(new HierarchyChange(edits)));
    } else {
      tell(invocation.report(), roles.change(new HierarchyChange(edits)), done);
    }
  }

  /** As {@link #make}, but a person at a terminal confirms exactly what it does. */
  void askAndMake(
      Invocation invocation, List<HierarchyChange.Edit> edits, String question, String done)
      throws IOException {
    if (dryRun || !invocation.mayAsk()) {
      make(invocation, edits, done);
      return;
    }
    Roles roles = invocation.client().roles();
    Report report = invocation.report();
    while (true) {
      HierarchyPreview preview = roles.review(new HierarchyChange(edits));
      preview.access().forEach(change -> report.say(Consequences.line(change)));
      Consequences.warn(report, preview.stranded(), false);
      invocation.confirm(question);
      try {
        tell(report, roles.confirm(preview), done);
        return;
      } catch (RolesealException.Conflict outdated) {
        report.say(String.valueOf(outdated.getMessage()));
      }
    }
  }

  private static void show(Report report, HierarchyPreview preview) throws IOException {
    report.listing(
        preview.access(),
        List.of(
            new Report.Column<>("WHO", Consequences::who),
            new Report.Column<>("GAINS THE FILES OF", change -> Consequences.roles(change.gains())),
            new Report.Column<>(
                "LOSES THE FILES OF", change -> Consequences.roles(change.loses()))));
    if (preview.access().isEmpty()) {
      report.say("Nobody would gain or lose access.");
    }
    Consequences.warn(report, preview.stranded(), false);
  }

  private static void tell(Report report, HierarchyOutcome outcome, String done)
      throws IOException {
    report.outcome(outcome, done);
    Consequences.warn(report, outcome.stranded(), true);
  }
}

package org.roleseal.cli.administration;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.client.Roles;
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
    Report report = invocation.report();
    if (!dryRun) {
      report.outcome(roles.change(new HierarchyChange(edits)), done);
      return;
    }
    List<AccessChange> changes = roles.preview(new HierarchyChange(edits));
    report.listing(
        changes,
        List.of(
            new Report.Column<>(
                "WHO",
                change -> change.subject().name().toLowerCase(Locale.ROOT) + " " + change.name()),
            new Report.Column<>("GAINS THE FILES OF", change -> show(change.gains())),
            new Report.Column<>("LOSES THE FILES OF", change -> show(change.loses()))));
    if (changes.isEmpty()) {
      report.say("Nobody would gain or lose access.");
    }
  }

  private static String show(AccessChange.Reach reach) {
    int more = reach.count() - reach.roles().size();
    return reach.count() == 0
        ? "-"
        : String.join(", ", reach.roles()) + (more > 0 ? " and " + more + " more" : "");
  }
}

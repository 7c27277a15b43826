package org.roleseal.cli.administration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.StrandedFiles;
import org.roleseal.cli.invocation.Report;
import org.roleseal.crypto.naming.Names;

/** Words for what a change of the hierarchy does to people and files. */
final class Consequences {
  private Consequences() {}

  static String who(AccessChange change) {
    return change.subject().name().toLowerCase(Locale.ROOT) + " " + change.name();
  }

  static String roles(AccessChange.Reach reach) {
    int more = reach.count() - reach.roles().size();
    return reach.count() == 0
        ? "-"
        : String.join(", ", reach.roles()) + (more > 0 ? " and " + more + " more" : "");
  }

  static String line(AccessChange change) {
    List<String> parts = new ArrayList<>();
    if (change.gains().count() > 0) {
      parts.add("gains the files of " + roles(change.gains()));
    }
    if (change.loses().count() > 0) {
      parts.add("loses the files of " + roles(change.loses()));
    }
    return who(change) + " " + String.join("; ", parts);
  }

  /** Says nothing unless some role is left with no reader. */
  static void warn(Report report, StrandedFiles stranded, boolean done) {
    if (stranded.roles().isEmpty()) {
      return;
    }
    String opens = !done ? "would open" : stranded.files() == 1 ? "opens" : "open";
    String counted =
        stranded.files() == 0
            ? "No stored file is stranded"
            : count(stranded.files(), "stored file") + " " + opens + " for no role here";
    report.say(counted + "; detached files and partners' files are not counted.");
    for (String role : stranded.roles()) {
      report.say(
          "To keep its files readable, give %1$s a senior, which works once it is retired too: roleseal roles link SENIOR %1$s"
              .formatted(Names.quote(role)));
    }
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}

package org.roleseal.cli.administration;

import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Absences;
import org.roleseal.api.people.Return;
import org.roleseal.api.people.Return.Match;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Absentees;
import org.roleseal.client.JoinPreview;
import org.roleseal.client.Joined;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.Names;

/** The steps of {@code users join}: choose, show, ask, and join what was shown. */
final class Joining {
  private final Invocation invocation;
  private final Report report;
  private final Absentees absentees;
  private final ZoneId zone;

  Joining(Invocation invocation) throws IOException {
    this.invocation = invocation;
    this.report = invocation.report();
    this.absentees = invocation.client().users().absentees();
    this.zone = invocation.client().account().zone();
  }

  /** Says nothing unless very many are absent. */
  static void warn(Report report, Absences absences) {
    if (absences.mass()) {
      report.say(
          ("Of %d users, %d are absent from Keycloak and %d were disabled there within a day."
                  + " If that is a mistake, mend it there and run 'roleseal users join'.")
              .formatted(absences.known(), absences.users(), absences.newlyDisabled()));
    }
  }

  List<JoinPreview> all(boolean byName) throws IOException {
    List<JoinPreview> chosen = new ArrayList<>();
    for (JoinPreview one : absentees.preview()) {
      Match match = one.returned().match();
      if (byName || match == Match.SAME_ENTRY || match == Match.JOINED) {
        chosen.add(one);
      } else {
        report.say("Left out unless named, or with --by-name: " + who(one) + ", " + why(one) + ".");
      }
    }
    return chosen;
  }

  List<JoinPreview> of(List<String> users, @Nullable String name) throws IOException {
    List<JoinPreview> chosen = new ArrayList<>();
    for (String user : users) {
      chosen.add(absentees.preview(user, name));
    }
    return chosen.stream().distinct().toList();
  }

  void list(List<JoinPreview> chosen) throws IOException {
    report.listing(
        chosen,
        List.of(
            new Report.Column<>("BACK", Joining::who),
            new Report.Column<>("MATCH", Joining::why),
            new Report.Column<>("GETS", this::what)));
  }

  void join(List<JoinPreview> chosen) throws IOException {
    if (chosen.isEmpty()) {
      report.outcome(new Joined(0, Map.of()), "Nobody was joined.");
      return;
    }
    chosen.forEach(one -> report.say("%s (%s): %s".formatted(who(one), why(one), what(one))));
    invocation.confirm("Join these " + chosen.size() + " to their former ids?");
    Joined joined = carryOut(chosen);
    report.outcome(
        joined,
        "Joined %d, with %s. Users log in again on each device."
            .formatted(chosen.size(), Consequences.count(joined.files(), "file")));
    if (!joined.clashes().isEmpty()) {
      joined.clashes().forEach((user, names) -> report.say(clash(user, names)));
      throw Stop.usage("Some files stay behind: rename the newer ones, and join again.");
    }
  }

  private Joined carryOut(List<JoinPreview> chosen) throws IOException {
    try {
      return absentees.join(chosen);
    } catch (RolesealException.Unreachable | RolesealException.Unexpected cut) {
      throw new Stop(
          Stop.of(cut).exit(),
          "Joining is not finished: run it again, which does the rest. " + cut.getMessage());
    }
  }

  private static String clash(String user, List<String> names) {
    return "%s has stored %s again."
        .formatted(
            Names.quote(user), names.stream().map(Names::quote).collect(Collectors.joining(", ")));
  }

  private static String who(JoinPreview one) {
    Return back = one.returned();
    return (back.subject() == Return.ReturnKind.GROUP ? "group " : "")
        + back.name()
        + (back.name().equals(back.formerName()) ? "" : ", once " + back.formerName());
  }

  private static String why(JoinPreview one) {
    return switch (one.returned().match()) {
      case SAME_ENTRY -> "same LDAP entry";
      case NAME -> "name only";
      case OTHER_ENTRY -> "another LDAP entry";
      case JOINED -> "joined before";
    };
  }

  private String what(JoinPreview one) {
    Return back = one.returned();
    if (back.revoked()) {
      return "nothing, and is revoked";
    } else if (back.subject() == Return.ReturnKind.GROUP) {
      return String.join(", ", back.roles());
    }
    List<String> parts = new ArrayList<>();
    for (Return.KeptGrant grant : back.grants()) {
      parts.add(
          grant.role()
              + (grant.until() == null ? "" : " until " + When.showEnd(grant.until(), zone)));
    }
    back.roles().forEach(role -> parts.add("the management of " + role));
    parts.add(Consequences.count(one.files(), "file"));
    return String.join(", ", parts);
  }
}

package org.roleseal.cli.history;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.api.history.AccessPeriod;
import org.roleseal.api.history.AccessReport;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.people.Explanation.VersionsAnswer;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.Names;

/** Prints what {@code explain} says of one moment of the past. */
public final class PastExplanations {
  private final Roleseal client;
  private final Report report;
  private final Instant at;
  private final String then;

  public PastExplanations(Invocation invocation, String when) throws IOException {
    client = invocation.client();
    report = invocation.report();
    at = When.moment(when, client.account().zone(), Instant.now());
    then = When.show(at, client.account().zone());
  }

  public void explainUser(String user, String name) throws IOException {
    Explanation explanation = client.history().explain(user, name, at);
    List<List<String>> lines = new ArrayList<>();
    if (explanation.versions().isEmpty() || isSpace(name)) {
      lines.add(List.of(verdict(explanation, explanation.reads(), Names.quote(name))));
      lines.add(List.of(explanation.reason()));
    } else {
      for (VersionsAnswer answer : explanation.versions()) {
        String versions =
            (answer.first() == answer.last() ? "version " : "versions ") + answer.numbers();
        lines.add(
            List.of(verdict(explanation, answer.reads(), versions + " of " + Names.quote(name))));
        lines.add(List.of(answer.reason()));
      }
    }
    report.details(explanation, lines);
  }

  public void listReaders(String name) throws IOException {
    List<Explanation> readers = client.history().readers(name, at);
    boolean space = isSpace(name);
    List<List<String>> rows = new ArrayList<>();
    for (Explanation reader : readers) {
      reader
          .versions()
          .forEach(
              read ->
                  rows.add(List.of(reader.user(), space ? "all" : read.numbers(), read.reason())));
    }
    if (rows.isEmpty()) {
      report.say("Nobody here could read " + Names.quote(name) + " at " + then + ".");
    } else {
      rows.addFirst(List.of("USER", "VERSIONS", "WHY"));
    }
    report.details(readers, rows);
    AccessReport rest = client.history().report(name, at, at);
    rest.periods().stream()
        .filter(period -> period.basis() == AccessPeriod.Basis.PARTNER)
        .map(period -> period.chain().getFirst())
        .distinct()
        .forEach(role -> report.say("It was also open to " + role + "."));
    rest.notes().forEach(report::say);
  }

  private String verdict(Explanation explanation, boolean reads, String what) {
    return "At %s, %s %s read %s."
        .formatted(then, Names.quote(explanation.user()), reads ? "could" : "could not", what);
  }

  /** A purged file is found by its id alone. */
  private boolean isSpace(String name) throws IOException {
    try {
      return client.explanations().isSpaceOrFolder(name);
    } catch (RolesealException.NotFound e) {
      return false;
    }
  }
}

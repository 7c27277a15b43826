package org.roleseal.cli.administration;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.people.Explanation.VersionsAnswer;
import org.roleseal.cli.files.ListCommand;
import org.roleseal.cli.history.PastExplanations;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.FileListing;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Say why a user can or cannot read a file, who can read a file, or what a role can read.",
    footer = Help.EXAMPLE + "explain alice trial.csv")
public final class ExplainCommand extends Action {
  private static final int ENOUGH_LISTED = 20_000;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "USER",
      description = "Their name in Keycloak; a partner's user is ORG/USER.")
  @Nullable String user;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NAME",
      description = "A stored file's name or id, or a space as /SPACE.")
  @Nullable String name;

  @Option(
      names = "--file",
      paramLabel = "NAME",
      description =
          "Instead, list everyone here who can read a version of this file, or this space.")
  @Nullable String file;

  @Option(
      names = "--role",
      paramLabel = "ROLE",
      description = "Instead, list the versions of files that this role can read.")
  @Nullable String role;

  @Option(
      names = "--at",
      paramLabel = "WHEN",
      description =
          "Answer for the past: a date and time with an offset, the end of a date, or a span back"
              + " from now such as 7d.")
  @Nullable String at;

  public ExplainCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (at != null) {
      explainPast(at);
    } else if (user != null && name != null && file == null && role == null) {
      explainUser(invocation.client(), user, name);
    } else if (user == null && file != null && role == null) {
      listReaders(invocation.client(), file);
    } else if (user == null && file == null && role != null) {
      listFiles(invocation.client(), role);
    } else {
      throw Stop.usage(
          "Give USER and NAME, or --file NAME, or --role ROLE: see 'roleseal explain --help'.");
    }
  }

  private void explainPast(String when) throws IOException {
    if (user != null && name != null && file == null && role == null) {
      new PastExplanations(invocation, when).explainUser(user, name);
    } else if (user == null && file != null && role == null) {
      new PastExplanations(invocation, when).listReaders(file);
    } else {
      throw Stop.usage(
          "With --at, give USER and NAME, or --file NAME: the past is kept for each file and"
              + " space.");
    }
  }

  private void explainSpace(Roleseal client, String who, String space) throws IOException {
    Explanation answer = client.explanations().explainSpace(who, space);
    String verdict =
        "%s %s read %s."
            .formatted(
                Names.quote(answer.user()), answer.reads() ? "can" : "cannot", Names.quote(space));
    invocation.report().details(answer, List.of(List.of(verdict), List.of(answer.reason())));
  }

  private void listReadersOfSpace(Roleseal client, String space) throws IOException {
    invocation
        .report()
        .listing(
            client.explanations().readersOfSpace(space),
            List.of(
                new Report.Column<>("USER", Explanation::user),
                new Report.Column<>("BY", one -> String.join(" > ", one.chain()))));
    client.explanations().notCoveredInSpace(space).forEach(invocation.report()::say);
  }

  private void explainUser(Roleseal client, String who, String what) throws IOException {
    if (client.explanations().isSpaceOrFolder(what)) {
      explainSpace(client, who, what);
      return;
    }
    FileInfo found = client.explanations().find(what);
    Explanation explanation = client.explanations().explain(who, found);
    List<List<String>> lines = new ArrayList<>();
    for (VersionsAnswer answer : explanation.versions()) {
      lines.add(
          List.of(
              "%s %s read %s %s of %s."
                  .formatted(
                      Names.quote(explanation.user()),
                      answer.reads() ? "can" : "cannot",
                      answer.first() == answer.last() ? "version" : "versions",
                      answer.numbers(),
                      Names.quote(found.name()))));
      lines.add(List.of(answer.reason()));
    }
    invocation.report().details(explanation, lines);
  }

  private void listReaders(Roleseal client, String what) throws IOException {
    if (client.explanations().isSpaceOrFolder(what)) {
      listReadersOfSpace(client, what);
      return;
    }
    FileInfo found = client.explanations().find(what);
    List<Explanation> readers = client.explanations().readers(found);
    List<List<String>> rows = new ArrayList<>();
    for (Explanation reader : readers) {
      reader
          .versions()
          .forEach(
              read ->
                  rows.add(
                      List.of(reader.user(), read.numbers(), String.join(" > ", read.chain()))));
    }
    if (rows.isEmpty()) {
      invocation
          .report()
          .say("Nobody here can read any version of " + Names.quote(found.name()) + ".");
    } else {
      rows.addFirst(List.of("USER", "VERSIONS", "BY"));
    }
    invocation.report().details(readers, rows);
    client.explanations().notCovered(found).forEach(invocation.report()::say);
  }

  private void listFiles(Roleseal client, String reader) throws IOException {
    FileListing listing = client.explanations().versionsReadableBy(reader);
    Report report = invocation.report();
    List<FileInfo> files = new ArrayList<>(listing.files());
    List<String> notes = new ArrayList<>();
    for (String space : client.explanations().spacesReadableBy(reader)) {
      notes.add(
          "It reads all versions of all files in the space %s. %s"
              .formatted(Names.quote(space), addFiles(client, space, files)));
    }
    report.listing(
        files,
        List.of(
            new Report.Column<>("NAME", FileInfo::name),
            new Report.Column<>("VERSION", one -> Long.toString(one.version())),
            new Report.Column<>("OWNER", FileInfo::owner),
            new Report.Column<>("ORIGIN", FileInfo::origin),
            new Report.Column<>("POLICY", one -> String.join(", ", one.policy())),
            new Report.Column<>("ID", FileInfo::id)));
    notes.forEach(report::say);
    ListCommand.sayUnreachable(report, listing);
    report.say("Detached files, the bin, and what only an owner still opens are not covered.");
  }

  /** Returns a sentence on what was listed. A space can hold more than any listing. */
  private static String addFiles(Roleseal client, String space, List<FileInfo> files)
      throws IOException {
    if (files.size() >= ENOUGH_LISTED) {
      return "They are not listed, as the list is long: 'ls' lists them.";
    }
    try {
      client.files().list(space + "/").files().stream()
          .filter(one -> !one.recalled())
          .forEach(files::add);
      return "The latest of each is listed.";
    } catch (RolesealException e) {
      return "They are not listed. " + e.getMessage();
    }
  }
}

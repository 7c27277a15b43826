package org.roleseal.cli.administration;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.people.Explanation;
import org.roleseal.cli.files.ListCommand;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Say why a user can or cannot read a file, who can read a file, or what a role can read.",
    footer = Help.EXAMPLE + "explain alice trial.csv")
public final class ExplainCommand extends Action {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "USER",
      description = "Their name in Keycloak.")
  @Nullable String user;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NAME",
      description = "A stored file's name or id.")
  @Nullable String name;

  @Option(
      names = "--file",
      paramLabel = "NAME",
      description = "Instead, list everyone here who can read this file.")
  @Nullable String file;

  @Option(
      names = "--role",
      paramLabel = "ROLE",
      description = "Instead, list the files that this role can read.")
  @Nullable String role;

  public ExplainCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (user != null && name != null && file == null && role == null) {
      explainUser(invocation.client(), user, name);
    } else if (user == null && file != null && role == null) {
      listReaders(invocation.client(), file);
    } else if (user == null && file == null && role != null) {
      Roleseal client = invocation.client();
      ListCommand.show(
          invocation.report(), client.explanations().readableBy(role), client.account().zone());
    } else {
      throw Stop.usage(
          "Give USER and NAME, or --file NAME, or --role ROLE: see 'roleseal explain --help'.");
    }
  }

  private void explainUser(Roleseal client, String who, String what) throws IOException {
    FileInfo found = client.files().find(what);
    Explanation explanation = client.explanations().explain(who, found);
    String verdict =
        Names.quote(explanation.user())
            + (explanation.reads() ? " can read " : " cannot read ")
            + Names.quote(found.name())
            + ".";
    invocation
        .report()
        .details(explanation, List.of(List.of(verdict), List.of(explanation.reason())));
  }

  private void listReaders(Roleseal client, String what) throws IOException {
    FileInfo found = client.files().find(what);
    invocation
        .report()
        .listing(
            client.explanations().readers(found),
            List.of(
                new Report.Column<>("USER", Explanation::user),
                new Report.Column<>("BY", reader -> String.join(" > ", reader.chain()))));
    List<String> elsewhere = found.policy().stream().filter(named -> named.contains("/")).toList();
    if (!elsewhere.isEmpty()) {
      invocation
          .report()
          .say(
              "It is also sealed to "
                  + String.join(", ", elsewhere)
                  + ", whose holders only their own organisation can list.");
    }
  }
}

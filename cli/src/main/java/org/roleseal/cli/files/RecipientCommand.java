package org.roleseal.cli.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Print the recipient with which 'age -r' seals to these roles.",
    footer = Help.EXAMPLE + "recipient surgeon institute/researcher")
public final class RecipientCommand extends Action {
  @Parameters(
      paramLabel = "ROLE",
      arity = "1..*",
      description = "ROLE, or ORG/ROLE at a partner; one must be at home.")
  List<String> roles = new ArrayList<>();

  public RecipientCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    String recipient = invocation.client().stanzas().recipient(roles);
    invocation
        .report()
        .details(Map.of("recipient", recipient, "policy", roles), List.of(List.of(recipient)));
  }
}

package org.roleseal.cli.administration;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.wire.RecoveryKey;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.envelope.Recipient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Manage the offline age key that every new file is also sealed to.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "recovery show")
public final class RecoveryCommand {
  private static final String CLASSICAL =
      "This is a classical key, so no file that is sealed to it is post-quantum: name one"
          + " from 'roleseal keygen' instead.";

  private final Invocation invocation;

  public RecoveryCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description = "Name the recovery key. Its holder can open every file written from now on.",
      footer = Help.EXAMPLE + "recovery set age1pq1...")
  void set(
      @Parameters(
              paramLabel = "RECIPIENT",
              description = "The public key, as 'roleseal keygen' prints it.")
          String text)
      throws IOException {
    Recipient key = Recipient.parse(text);
    Roleseal client = invocation.client();
    invocation.confirm(
        (key.isPostQuantum() ? "" : CLASSICAL + " ")
            + "Let the holder of "
            + key.abbreviated()
            + " open every new file, past recall, expiry and audit?");
    client.recovery().set(key.toString());
    if (!key.isPostQuantum()) {
      invocation.report().say(CLASSICAL);
    }
    invocation
        .report()
        .outcome(
            new RecoveryKey(key.toString()),
            "New files are also sealed to "
                + key.abbreviated()
                + ". Existing files stay as they are.");
  }

  @Command(
      description = "Stop sealing new files to a recovery key.",
      footer = Help.EXAMPLE + "recovery clear --yes")
  void clear() throws IOException {
    Roleseal client = invocation.client();
    invocation.confirm("Write new files with no recovery key?");
    client.recovery().clear();
    invocation
        .report()
        .outcome(
            new RecoveryKey(null),
            "New files have no recovery key. Existing files stay as they are.");
  }

  @Command(
      description = "Print the recovery key's recipient.",
      footer = Help.EXAMPLE + "recovery show")
  void show() throws IOException {
    String recipient = invocation.client().recovery().show().orElse(null);
    if (recipient == null) {
      invocation.report().outcome(new RecoveryKey(null), "No recovery key is named.");
    } else {
      invocation.report().details(new RecoveryKey(recipient), List.of(List.of(recipient)));
    }
  }
}

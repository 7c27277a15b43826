package org.roleseal.cli.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.AgeKeys;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Make a post-quantum age key, for recovery or backups, and print its public key.",
    footer = Help.EXAMPLE + "keygen -o backup.key")
public final class KeygenCommand extends Action {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "A new file for the secret key.")
  String target = "";

  public KeygenCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (invocation.output(target).regularFile().isEmpty()) {
      throw Stop.usage("A secret key is written only to a file of its own: give -o a new name.");
    }
    String recipient = AgeKeys.generate(Path.of(target));
    invocation
        .report()
        .details(Map.of("recipient", recipient, "file", target), List.of(List.of(recipient)));
    invocation.report().say("The secret key is in " + Names.quote(target) + ": keep it offline.");
  }
}

package org.roleseal.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Input;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Output;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Seal a detached file, which can be kept or sent anywhere.",
    footer = Help.EXAMPLE + "encrypt notes.txt -o notes.txt.age --to surgeon")
public final class EncryptCommand extends Action {
  @Parameters(paramLabel = "IN", arity = "0..1", description = "The default is standard input.")
  String input = Input.STANDARD;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The default is standard output.")
  String output = Input.STANDARD;

  @Option(
      names = {"-a", "--armor"},
      description = "Write text, which survives mail.")
  boolean armor;

  @Mixin AccessOptions access;

  public EncryptCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Input source = invocation.input(input);
    Output target = invocation.output(output);
    if (!armor) {
      invocation.refuseBinaryOnTerminal(target, "name a file with -o, or add -a for text");
    }
    Roleseal client = invocation.client();
    Access readers = target.write(out -> seal(client, source, target, out));
    AccessOptions.warnIfUnreadable(client, readers, invocation.report());
    if (!target.isStandard()) {
      invocation
          .report()
          .outcome(
              Map.of("output", output, "policy", readers.roles()),
              "Sealed " + Names.quote(output) + " for " + String.join(", ", readers.roles()) + ".");
    }
  }

  private Access seal(Roleseal client, Input source, Output target, OutputStream out)
      throws IOException {
    Access readers = access.at(client);
    try (TransferBar bar = TransferBar.beside(target, invocation, "Sealing", source.size());
        InputStream plaintext = bar.watching(source.open())) {
      if (armor) {
        client.encryptArmored(readers, plaintext, out);
      } else {
        client.encrypt(readers, plaintext, out);
      }
    }
    return readers;
  }
}

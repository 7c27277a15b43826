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
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Seal a detached file, which can be kept or sent anywhere.",
    footer = Help.EXAMPLE + "encrypt notes.txt -o notes.txt.age --to surgeon")
public final class EncryptCommand extends Action {
  @Mixin FilterOptions ends;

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
    Input source = invocation.input(ends.input);
    Output target = invocation.output(ends.output);
    if (!armor) {
      invocation.refuseBinaryOnTerminal(target, "name a file with -o, or add -a for text");
    }
    Roleseal client = invocation.client();
    Access readers = access.at(client);
    if (target.replaces(source) && (readers.expires() != null || !client.mayRead(readers))) {
      throw Stop.usage(
          "The sealed file would replace its plaintext, and you could not open it, or not for"
              + " good: name another output.");
    }
    target.write(out -> seal(client, readers, source, target, out));
    AccessOptions.warnIfUnreadable(client, readers, invocation.report());
    if (!target.isStandard()) {
      invocation
          .report()
          .outcome(
              Map.of("output", ends.output, "policy", readers.roles()),
              "Sealed "
                  + Names.quote(ends.output)
                  + " for "
                  + String.join(", ", readers.roles())
                  + ".");
    }
  }

  private Access seal(
      Roleseal client, Access readers, Input source, Output target, OutputStream out)
      throws IOException {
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

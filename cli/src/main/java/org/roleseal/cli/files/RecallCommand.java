package org.roleseal.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.files.Recalled;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Stop a file and all its copies from opening, for good and at partners too.",
    footer = Help.EXAMPLE + "recall trial.csv --yes")
public final class RecallCommand extends Action {
  @Parameters(paramLabel = "NAME-OR-FILE", description = NameOrFile.HELP)
  String target = "";

  public RecallCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Roleseal client = invocation.client();
    NameOrFile argument = new NameOrFile(target);
    Optional<FileInfo> stored = argument.isPathOnly() ? Optional.empty() : stored(client, argument);
    Recalled recalled;
    if (stored.isPresent()) {
      confirm(
          "every version of " + stored.get().owner() + "'s " + Names.quote(stored.get().name()));
      recalled = client.own().recall(stored.get());
    } else {
      try (InputStream in = invocation.input(target).open()) {
        confirm(Names.quote(target));
        recalled = client.own().recall(in);
      }
    }
    invocation.report().outcome(recalled, sentence(recalled));
  }

  /** Empty if the file here is meant. A recall cannot be undone, so it never guesses. */
  private Optional<FileInfo> stored(Roleseal client, NameOrFile argument) throws IOException {
    if (!argument.isSealedHere()) {
      return Optional.of(find(client));
    }
    String name = Names.nfc(target);
    for (FileInfo file : client.files().list(name).files()) {
      if (file.name().equals(name) && file.originId().equals(client.account().organisationId())) {
        throw Stop.usage(
            "%s is both a sealed file here and a stored file: give %s for the one, or %s for the other."
                .formatted(Names.quote(target), Names.quote("./" + target), file.id()));
      }
    }
    return Optional.empty();
  }

  private FileInfo find(Roleseal client) throws IOException {
    try {
      return client.own().find(target);
    } catch (RolesealException.NotFound | RolesealException.Unreachable notListed) {
      try {
        return client.bin().find(target).file();
      } catch (RolesealException.NotFound e) {
        throw notListed;
      }
    }
  }

  private void confirm(String what) throws IOException {
    invocation.confirm("Recall " + what + "? Nobody will open it again, not even you.");
  }

  private String sentence(Recalled recalled) {
    if (recalled.headers() == 0) {
      return Names.quote(target) + " had been recalled already.";
    }
    return recalled.fileId() == null
        ? "Recalled " + Names.quote(target) + " and its copies."
        : "Recalled " + Names.quote(target) + ", with every version and copy of the stored file.";
  }
}

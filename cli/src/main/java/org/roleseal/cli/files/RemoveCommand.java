package org.roleseal.cli.files;

import java.io.IOException;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.client.EntryInfo;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Move a stored file to the bin, with all its versions; in a space, an empty folder too.",
    footer = Help.EXAMPLE + "rm trial.csv")
public final class RemoveCommand extends Action {
  @Parameters(paramLabel = "NAME", description = "Its name, or an id from ls.")
  String name = "";

  public RemoveCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Roleseal client = invocation.client();
    if (NameOrFile.isInSpace(name)) {
      EntryInfo entry = client.entries().remove(name);
      tell(entry, entry.name());
    } else {
      FileInfo file = client.own().find(name);
      client.files().remove(file);
      tell(file, file.name());
    }
  }

  private void tell(Object removed, String itsName) throws IOException {
    invocation
        .report()
        .outcome(
            removed,
            "Moved "
                + Names.quote(itsName)
                + " to the bin, from which 'bin restore' brings it back until it is purged.");
  }
}

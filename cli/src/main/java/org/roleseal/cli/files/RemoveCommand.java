package org.roleseal.cli.files;

import java.io.IOException;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.EntryInfo;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Move a stored file or a folder to the bin, with all its versions.",
    footer = Help.EXAMPLE + "rm trial.csv")
public final class RemoveCommand extends Action {
  @Parameters(paramLabel = "NAME", description = "Its name, or an id from ls.")
  String name = "";

  @Option(
      names = {"-r", "--recursive"},
      description =
          "Remove a folder with all that is in it. Outside a space, only your own files go.")
  boolean recursive;

  public RemoveCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Roleseal client = invocation.client();
    if (NameOrFile.isInSpace(name)) {
      EntryInfo entry =
          recursive ? client.entries().removeAll(name) : client.entries().remove(name);
      tell(entry, entry.name());
    } else if (recursive && client.folders().isFolder(name)) {
      new FolderChanges(invocation, client.folders(), name).remove();
    } else {
      removeFile(client);
    }
  }

  private void removeFile(Roleseal client) throws IOException {
    FileInfo file;
    try {
      file = client.own().find(name);
    } catch (RolesealException.NotFound e) {
      if (!recursive && client.folders().isFolder(name)) {
        throw Stop.usage(Names.quote(name) + " is a folder: add -r to remove all of it.");
      } else if (!recursive) {
        throw e;
      }
      // This says whether there is no such folder, or only one of other people's files.
      new FolderChanges(invocation, client.folders(), name).remove();
      return;
    }
    client.files().remove(file);
    tell(file, file.name());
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

package org.roleseal.cli.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.client.Access;
import org.roleseal.client.EntryInfo;
import org.roleseal.client.OwnFiles;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Rename or move a file or a folder, your own or in a space, with all its versions.",
      "Moving into a space, out of one or to another changes who reads it, and sends no content."
    },
    footer = Help.EXAMPLE + "mv trial.csv trials/2031.csv")
public final class MoveCommand extends Action {
  @Parameters(index = "0", paramLabel = "OLD", description = "Its name.")
  String name = "";

  @Parameters(
      index = "1",
      paramLabel = "NEW",
      description = "A name that you do not use yet; FOLDER/ keeps the last part of the old one.")
  String newName = "";

  @Option(
      names = "--to",
      paramLabel = "ROLE",
      description = "For what leaves a space to become your own. " + AccessOptions.TO)
  List<String> roles = new ArrayList<>();

  public MoveCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    var across = new MoveAcross(invocation, name, newName, roles);
    across.checkOptions();
    Roleseal client = invocation.client();
    if (client.entries().inOneSpace(name, newName)) {
      EntryInfo moved = client.entries().move(name, newName);
      invocation
          .report()
          .outcome(moved, "Moved " + Names.quote(name) + " to " + Names.quote(moved.name()) + ".");
      return;
    } else if (client.folders().isFolder(name)) {
      moveFolder(client, across);
      return;
    } else if (across.touchesASpace()) {
      across.moveFile();
      return;
    }
    OwnFiles own = client.own();
    FileInfo file = own.named(name);
    String last = file.name().substring(file.name().lastIndexOf('/') + 1);
    FileInfo renamed = own.rename(file, newName.endsWith("/") ? newName + last : newName);
    invocation
        .report()
        .outcome(
            renamed,
            "Renamed " + Names.quote(file.name()) + " to " + Names.quote(renamed.name()) + ".");
  }

  private void moveFolder(Roleseal client, MoveAcross across) throws IOException {
    if (across.touchesASpace()) {
      invocation.confirm(
          "Move the folder %s? Its files will be read by %s, and their saved copies will stop opening."
              .formatted(Names.quote(name), across.newReaders()));
    }
    FolderChanges folder = new FolderChanges(invocation, client.folders(), name);
    if (across.becomesOwn()) {
      Access readers = new Access(roles, null);
      folder.moveToOwn(newName, readers);
      AccessOptions.warnIfUnreadable(client, readers, invocation.report());
    } else {
      folder.move(newName, across.touchesASpace() ? ", for " + across.newReaders() : "");
    }
  }
}

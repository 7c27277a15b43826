package org.roleseal.cli.files;

import java.io.IOException;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.EntryInfo;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Make a folder in a space, with those above it.",
    footer = Help.EXAMPLE + "mkdir /study/tables/2031")
public final class MkdirCommand extends Action {
  @Parameters(paramLabel = "FOLDER", description = "As /SPACE/FOLDER. It may be there already.")
  String name = "";

  public MkdirCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (!NameOrFile.isInSpace(name)) {
      throw Stop.usage(
          "Among your own files a folder is there once a file is: put one with --as FOLDER/, or"
              + " name a folder in a space as /SPACE/FOLDER.");
    }
    EntryInfo folder = invocation.client().entries().mkdir(name);
    invocation.report().outcome(folder, "The folder " + Names.quote(folder.name()) + " is there.");
  }
}

package org.roleseal.cli.files;

import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Account;
import org.roleseal.client.FileListing;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "List the stored files that you may see, partners' among them.",
      "'ls /' lists your spaces, and 'ls /SPACE/FOLDER' what is in a folder there."
    },
    footer = Help.EXAMPLE + "ls trials/ --json")
public final class ListCommand extends Action {
  @Parameters(
      paramLabel = "PREFIX",
      arity = "0..1",
      description = "How their names begin, or a folder in a space.")
  String prefix = "";

  @Option(
      names = {"-r", "--recursive"},
      description = "In a space, list all that is below the folder.")
  boolean recursive;

  @Option(
      names = "--search",
      paramLabel = "TEXT",
      description = "In a space, list all below the folder that has this in its name.")
  @Nullable String search;

  public ListCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (NameOrFile.isInSpace(prefix)) {
      new FolderLister(invocation.client(), invocation.report()).print(prefix, recursive, search);
    } else if (search != null) {
      throw Stop.usage("--search is for spaces: name one as /SPACE, or all as /.");
    } else {
      listOwn(invocation.client());
    }
  }

  private void listOwn(Roleseal client) throws IOException {
    Account caller = client.account();
    ZoneId zone = caller.zone();
    FileListing listing = client.files().list(prefix);
    Report report = invocation.report();
    report.listing(
        listing.files(),
        List.of(
            new Report.Column<>("NAME", FileInfo::name),
            new Report.Column<>("SIZE", file -> Long.toString(file.size())),
            new Report.Column<>("OWNER", FileInfo::owner),
            new Report.Column<>("ORIGIN", FileInfo::origin),
            new Report.Column<>("WRITTEN", file -> When.show(file.written(), zone)),
            new Report.Column<>("POLICY", file -> policy(file, caller)),
            new Report.Column<>("ID", FileInfo::id)));
    sayUnreachable(report, listing);
    if (client.devices().awaitsApproval()) {
      // The gateway knows a user's roles by their active devices.
      report.say(
          "This device awaits approval. Unless another of yours is active, the files sealed to"
              + " your roles are missing here.");
    }
  }

  public static void sayUnreachable(Report report, FileListing listing) {
    for (String partner : listing.unreachable()) {
      report.say(
          "The partner "
              + Names.quote(partner)
              + " is unreachable, so its files are missing here.");
    }
  }

  static String policy(FileInfo file, Account caller) {
    return String.join(", ", file.policy()) + FileState.of(file, caller).mark;
  }
}

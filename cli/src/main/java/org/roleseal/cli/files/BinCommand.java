package org.roleseal.cli.files;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.BinnedFile;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Account;
import org.roleseal.client.Bin;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Restore removed files, or delete them for good.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "bin restore trial.csv")
public final class BinCommand {
  private static final String NAME =
      "Its name, or an id from bin list; in a space, /SPACE/PATH or /SPACE/ID.";

  /** One flat object, with the fields of {@code ls}. */
  record Row(@JsonUnwrapped FileInfo file, Instant removed, Instant keptUntil) {
    static Row of(BinnedFile binned) {
      return new Row(binned.file(), binned.removed(), binned.keptUntil());
    }
  }

  private final Invocation invocation;

  public BinCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description =
          "List your removed files or, for an administrator, everyone's; or those of a space.",
      footer = Help.EXAMPLE + "bin list")
  void list(
      @Parameters(
              paramLabel = "SPACE",
              arity = "0..1",
              description = "As /SPACE, or a folder in it.")
          @Nullable String space)
      throws IOException {
    Roleseal client = invocation.client();
    if (space != null) {
      new SpaceBinCommands(invocation, client)
          .list(NameOrFile.isInSpace(space) ? space : "/" + space);
      return;
    }
    ZoneId zone = client.account().zone();
    invocation
        .report()
        .listing(
            client.bin().list().stream().map(Row::of).toList(),
            List.of(
                new Report.Column<>("NAME", row -> row.file().name()),
                new Report.Column<>("OWNER", row -> row.file().owner()),
                new Report.Column<>("REMOVED", row -> When.show(row.removed(), zone)),
                new Report.Column<>("KEPT UNTIL", row -> When.show(row.keptUntil(), zone)),
                new Report.Column<>("ID", row -> row.file().id())));
  }

  @Command(
      description = "Bring a removed file or folder back, with all its versions.",
      footer = Help.EXAMPLE + "bin restore trial.csv")
  void restore(@Parameters(paramLabel = "NAME", description = NAME) String name)
      throws IOException {
    Roleseal client = invocation.client();
    BinnedFile removed;
    try {
      removed = client.bin().find(name);
    } catch (RolesealException.NotFound noFile) {
      String prefix = Names.nfc(name.endsWith("/") ? name : name + "/");
      if (NameOrFile.isInSpace(name)
          || client.bin().list().stream().noneMatch(one -> one.file().name().startsWith(prefix))) {
        throw noFile;
      }
      new FolderChanges(invocation, client.folders(), name).restore();
      return;
    }
    FileInfo file = client.bin().restore(removed);
    invocation.report().outcome(file, "Restored " + Names.quote(file.name()) + ".");
  }

  @Command(
      description =
          "Delete one removed file for good, or all of your own or of /SPACE. This cannot be"
              + " undone.",
      footer = Help.EXAMPLE + "bin empty --yes")
  void empty(
      @Parameters(paramLabel = "NAME", arity = "0..1", description = NAME) @Nullable String name)
      throws IOException {
    if (name != null && NameOrFile.isInSpace(name)) {
      new SpaceBinCommands(invocation, invocation.client()).empty(name);
      return;
    }
    Bin bin = invocation.client().bin();
    if (name != null) {
      BinnedFile one = bin.find(name);
      purge(List.of(one), RecallTarget.describe(one.file()), "");
      return;
    }
    Account caller = invocation.client().account();
    List<BinnedFile> all = bin.list();
    List<BinnedFile> own =
        all.stream().filter(one -> one.file().ownerId().equals(caller.userId())).toList();
    int others = all.size() - own.size();
    purge(
        own,
        "%s in your own bin (%s's)".formatted(files(own.size()), Names.printable(caller.user())),
        others == 0
            ? ""
            : " Other people's bins still hold %s: 'bin empty NAME' deletes one."
                .formatted(files(others)));
  }

  private void purge(List<BinnedFile> chosen, String what, String left) throws IOException {
    if (!chosen.isEmpty()) {
      invocation.confirm("Delete " + what + " for good? This cannot be undone.");
    }
    Bin bin = invocation.client().bin();
    for (BinnedFile one : chosen) {
      bin.purge(one);
    }
    invocation
        .report()
        .outcome(Map.of("purged", chosen.size()), "Deleted " + what + " for good." + left);
  }

  private static String files(int count) {
    return count + (count == 1 ? " file" : " files");
  }
}

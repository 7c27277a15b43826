package org.roleseal.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.files.Recalled;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Take a file and all its copies from its readers, at partners too.",
      "An owner keeps it, and may share it again. An administrator's recall binds the owner too,"
          + " until unrecall.",
      "In a space it is for a manager, and only the managers keep the file."
    },
    footer = Help.EXAMPLE + "recall trial.csv --yes")
public final class RecallCommand extends Action {
  private static final String UNTIL_LIFTED = "for nobody, until an administrator lifts the recall";

  @Parameters(paramLabel = "NAME-OR-FILE", description = NameOrFile.HELP)
  String target = "";

  public RecallCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Roleseal client = invocation.client();
    Optional<FileInfo> stored = new RecallTarget(client, target).stored();
    Recalled recalled;
    if (stored.isPresent()) {
      invocation.confirm(
          stored.get().space() == null
              ? question(stored.get(), client.account().userId())
              : questionInSpace(stored.get()));
      recalled = client.own().recall(stored.get());
    } else {
      try (InputStream in = invocation.input(target).open()) {
        invocation.confirm(
            "Recall %s? If it is yours, it will open for you alone; if not, %s."
                .formatted(Names.quote(target), UNTIL_LIFTED));
        recalled = client.own().recall(in);
      }
    }
    invocation.report().outcome(recalled, sentence(recalled, stored.isPresent()));
  }

  private static String question(FileInfo file, String callerId) {
    return "Recall every version of %s? It will open %s."
        .formatted(
            RecallTarget.describe(file),
            file.ownerId().equals(callerId)
                ? "for you alone, until you share it again"
                : UNTIL_LIFTED);
  }

  private static String questionInSpace(FileInfo file) {
    return "Recall every version of %s? If you manage its space, they will open for its managers alone, for good; if not, %s."
        .formatted(Names.quote(file.name()), UNTIL_LIFTED);
  }

  private String sentence(Recalled recalled, boolean byName) {
    String name = Names.quote(target);
    if (recalled.headers() > 0) {
      return recalled.fileId() == null
          ? "Recalled " + name + " and its copies."
          : "Recalled " + name + ", with every version and copy of the stored file.";
    }
    return byName || recalled.fileId() == null
        ? name + " had been recalled already."
        : "The copy %s had been recalled already, so its stored file, %s, was left as it is."
            .formatted(name, recalled.fileId());
  }
}

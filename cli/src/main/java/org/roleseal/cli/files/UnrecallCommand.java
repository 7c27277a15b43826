package org.roleseal.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.files.Unrecalled;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Lift an administrator's recall, so that the file opens as it did before.",
    footer = Help.EXAMPLE + "unrecall trial.csv")
public final class UnrecallCommand extends Action {
  @Parameters(paramLabel = "NAME-OR-FILE", description = NameOrFile.HELP)
  String target = "";

  public UnrecallCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Roleseal client = invocation.client();
    Optional<FileInfo> stored = new RecallTarget(client, target).stored();
    if (stored.isPresent()) {
      report(client.own().unrecall(stored.get()), RecallTarget.describe(stored.get()));
      return;
    }
    try (InputStream in = invocation.input(target).open()) {
      report(client.own().unrecall(in), Names.quote(target));
    }
  }

  private void report(Unrecalled lifted, String what) throws IOException {
    String done =
        lifted.headers() == 0
            ? "No administrator had recalled " + what + "."
            : "Lifted the administrator's recall of " + what + ".";
    String left = lifted.recalledByOwner() ? " Its owner's own recall stands." : "";
    invocation.report().outcome(lifted, done + left);
  }
}

package org.roleseal.cli.files;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.ProgressBar;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.OwnFiles;
import org.roleseal.client.UpgradeReport;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Bring every version of your files, and of the spaces that you manage, to the post-quantum"
          + " format 2.",
      "Readers, expiries and recalls stay as they are. After a cut, run it again."
    },
    footer = Help.EXAMPLE + "upgrade --rekey")
public final class UpgradeCommand extends Action {
  private record Left(String name, long version, int exit, String message) {}

  private record Summary(long upgraded, List<Left> left, @Nullable Long notPostQuantum) {}

  @Option(
      names = "--rekey",
      description = "Also encrypt each version anew, so that its old header opens nothing stored.")
  boolean rekey;

  public UpgradeCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    UpgradeReport done = upgrade(invocation.client().own());
    Report report = invocation.report();
    List<Left> left = done.left().stream().map(UpgradeCommand::describe).toList();
    for (Left one : left) {
      report.say(
          "Left version %d of %s. %s"
              .formatted(one.version(), Names.quote(one.name()), one.message()));
    }
    report.outcome(new Summary(done.upgraded(), left, done.notPostQuantum()), conclusion(done));
    if (done.stoppedBy() != null) {
      Stop stop = Stop.of(done.stoppedBy());
      throw new Stop(
          stop.exit(), stop.sentence().orElse("") + " The run stopped: run it again for the rest.");
    } else if (!left.isEmpty()) {
      throw new Stop(
          Stop.of(done.left().getFirst().cause()).exit(),
          "Left " + versions(left.size()) + ": mend what is listed above, and run this again.");
    }
  }

  private UpgradeReport upgrade(OwnFiles own) throws IOException {
    try (TransferBar bar = TransferBar.of(invocation, "Upgrading", ProgressBar.UNKNOWN)) {
      return rekey ? own.upgradeAndRekey(bar) : own.upgrade(bar);
    }
  }

  private String conclusion(UpgradeReport done) {
    String upgraded = "Upgraded " + versions(done.upgraded()) + ".";
    Long remaining = done.notPostQuantum();
    if (remaining == null) {
      return upgraded;
    } else if (remaining == 0) {
      return upgraded + " All your stored files are post-quantum.";
    }
    long waiting = remaining - done.left().size();
    if (waiting <= 0) {
      return upgraded;
    }
    return "%s Of those in format 2, %s not post-quantum yet: %s"
        .formatted(
            upgraded,
            waiting + (waiting == 1 ? " is" : " are"),
            rekey
                ? "an administrator must first do what 'roleseal status' says."
                : "run 'roleseal upgrade --rekey', once an administrator has done what 'roleseal"
                    + " status' says.");
  }

  private static Left describe(UpgradeReport.Left left) {
    Stop stop = Stop.of(left.cause());
    return new Left(left.name(), left.version(), stop.exit().code(), stop.sentence().orElse(""));
  }

  private static String versions(long count) {
    return count + (count == 1 ? " version" : " versions");
  }
}

package org.roleseal.cli.files;

import java.io.IOException;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.ProgressBar;
import org.roleseal.client.Access;
import org.roleseal.client.FolderReport;
import org.roleseal.client.Folders;
import org.roleseal.client.Progress;
import org.roleseal.client.PruneReport;
import org.roleseal.client.Sharing;
import org.roleseal.crypto.naming.Names;

/** Runs and reports the changes that go through a folder file by file. */
final class FolderChanges {
  @FunctionalInterface
  private interface Change<T> {
    T run(Progress progress) throws IOException;
  }

  private final Invocation invocation;
  private final Folders folders;
  private final String name;
  private final String under;

  FolderChanges(Invocation invocation, Folders folders, String name) {
    this.invocation = invocation;
    this.folders = folders;
    this.name = name;
    under = "under " + Names.quote(name.endsWith("/") ? name : name + "/");
  }

  /** The readers end the report's sentence, if they change. */
  void move(String newName, String readers) throws IOException {
    moved(withBar("Moving", bar -> folders.move(name, newName, bar)), newName, readers);
  }

  void moveToOwn(String newName, Access readers) throws IOException {
    FolderReport folder = withBar("Moving", bar -> folders.moveToOwn(name, newName, readers, bar));
    moved(folder, newName, ", for " + String.join(", ", readers.roles()));
  }

  void remove() throws IOException {
    report(
        withBar("Removing", bar -> folders.remove(name, bar)),
        "Moved",
        under + " to the bin, from which 'bin restore' brings the folder back",
        "");
  }

  void restore() throws IOException {
    report(withBar("Restoring", bar -> folders.restore(name, bar)), "Restored", under, "");
  }

  void share(Sharing sharing, Access readers) throws IOException {
    String roles = String.join(", ", readers.roles());
    invocation.confirm(
        "Share all your files %s with just %s, so that their saved copies stop opening?"
            .formatted(under, Names.printable(roles)));
    report(
        withBar("Sharing", bar -> folders.share(name, sharing, bar)),
        "Shared",
        under + " with " + roles,
        "share one by itself to give it back to readers");
  }

  void prune(int keep) throws IOException {
    invocation.confirm(
        "Delete all but the latest %s of each file %s for good?"
            .formatted(VersionsCommand.versions(keep), under));
    PruneReport pruned = withBar("Pruning", bar -> folders.prune(name, keep, bar));
    TransferReport transfers = new TransferReport(invocation.report());
    transfers.addChange(
        pruned.files(),
        "Deleted " + VersionsCommand.versions(pruned.versions()) + " of",
        under + " for good",
        "");
    transfers.finishPruning(pruned.versions());
  }

  private void moved(FolderReport folder, String newName, String readers) throws IOException {
    report(folder, "Moved", "from " + under + " to " + Names.quote(newName) + readers, "");
  }

  private <T> T withBar(String title, Change<T> change) throws IOException {
    try (TransferBar bar = TransferBar.of(invocation, title, ProgressBar.UNKNOWN)) {
      return change.run(bar);
    }
  }

  private void report(FolderReport folder, String verb, String place, String remedy)
      throws IOException {
    TransferReport transfers = new TransferReport(invocation.report());
    transfers.addChange(folder, verb, place, remedy);
    transfers.finish();
  }
}

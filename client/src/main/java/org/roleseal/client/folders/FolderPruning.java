package org.roleseal.client.folders;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.PruneReport;
import org.roleseal.client.RolesealException;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.writing.SpaceHeaders;

/** Deletes all but the latest versions of each file below a folder. */
public final class FolderPruning {
  private final Session session;
  private final int keep;
  private final FolderRun run;
  private final AtomicLong deleted = new AtomicLong();

  public FolderPruning(Session session, int keep, FolderRun run) throws RolesealException {
    if (keep < 1) {
      throw new RolesealException.Invalid("The latest version always stays: keep at least 1.");
    }
    this.session = session;
    this.keep = keep;
    this.run = run;
  }

  public PruneReport ofOwn(String prefix) throws IOException {
    var report = OwnFolder.existing(session, prefix).change(run, (file, _) -> prune(file));
    return new PruneReport(deleted.get(), report);
  }

  public PruneReport inSpace(OpenSpace space, Folder top) throws IOException {
    space.known().checkWritable();
    SpaceHeaders.checkManages(space, "prune its files");
    List<SpaceEntry> files =
        SpaceFolder.below(space, top, run).stream().filter(one -> !one.isFolder()).toList();
    run.each(files, SpaceEntry::path, SpaceEntry::size, (file, _) -> prune(space.fileOf(file)));
    return new PruneReport(deleted.get(), run.report(top.path() + "/", List.of()));
  }

  private void prune(FileInfo file) throws IOException {
    long before = file.version() - keep + 1;
    int versions = before > 1 ? session.gateway().prune(file.id(), before).versions() : 0;
    deleted.addAndGet(versions);
    if (versions == 0) {
      run.unchanged(file);
    } else {
      run.moved(file);
    }
  }
}

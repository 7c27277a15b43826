package org.roleseal.client.folders;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roleseal.api.files.BinnedFile;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.files.FolderRemoval;
import org.roleseal.api.wire.files.RestorationRequest;
import org.roleseal.client.FolderReport;
import org.roleseal.client.RolesealException;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Journal;
import org.roleseal.crypto.naming.Names;

/** Removes an own folder's files under one number, and restores those of the latest such number. */
public final class OwnFolderBin {
  private final Session session;
  private final String prefix;
  private final FolderRun run;

  public OwnFolderBin(Session session, String prefix, FolderRun run) {
    this.session = session;
    this.prefix = prefix;
    this.run = run;
  }

  /** A run that follows an unfinished one uses its number, so that both are restored together. */
  public FolderReport remove() throws IOException {
    try (Journal journal = journal()) {
      OwnFolder folder = existing(journal);
      FolderRemoval removal = removal(journal);
      FolderReport report =
          folder.change(
              run,
              (file, _) -> {
                session.gateway().removeWith(file.id(), removal);
                run.moved(file);
              });
      if (report.failures().isEmpty() || !journal.isResumable()) {
        journal.clear();
      }
      return report;
    }
  }

  public FolderReport restore() throws IOException {
    List<FileInfo> files = latestRemoval();
    Map<String, FileInfo> byName = new HashMap<>();
    files.forEach(file -> byName.merge(file.name(), file, OwnFolderBin::later));
    OwnFolderMove.refuseClashes(
        OwnFolder.at(session, prefix).files().stream()
            .map(FileInfo::name)
            .filter(byName::containsKey)
            .toList());
    try (Journal unfinished = journal()) {
      unfinished.clear();
    }
    return new OwnFolder(prefix, List.copyOf(byName.values()), List.of())
        .change(run, (file, _) -> run.moved(restore(file)));
  }

  private FileInfo restore(FileInfo file) throws IOException {
    var asked = new RestorationRequest(file.ownerId(), file.id());
    return session.gateway().restore(file.id(), session.authority().signRestoration(asked));
  }

  /** If nothing is left, an earlier run was complete although its last answer was lost. */
  private OwnFolder existing(Journal journal) throws IOException {
    try {
      return OwnFolder.existing(session, prefix);
    } catch (RolesealException.NotFound e) {
      journal.clear();
      throw e;
    }
  }

  private FolderRemoval removal(Journal journal) throws IOException {
    Optional<FolderRemoval> unfinished = journal.heading(FolderRemoval.class);
    if (unfinished.isPresent()) {
      return unfinished.get();
    }
    long last =
        ownBin().stream()
            .mapToLong(one -> one.removal() == null ? 0 : one.removal().number())
            .max()
            .orElse(0);
    var removal = new FolderRemoval(last + 1, depth());
    journal.clear();
    journal.append(removal);
    journal.sync();
    return removal;
  }

  /** The files under the prefix that went with the latest removal of this folder or one above. */
  private List<FileInfo> latestRemoval() throws IOException {
    List<BinnedFile> below =
        ownBin().stream().filter(one -> one.file().name().startsWith(prefix)).toList();
    FolderRemoval latest =
        below.stream()
            .filter(one -> one.removal() != null && one.removal().depth() <= depth())
            .map(one -> requireNonNull(one.removal()))
            .max(Comparator.comparingLong(FolderRemoval::number))
            .orElseThrow(() -> notInBin(!below.isEmpty()));
    return below.stream()
        .filter(one -> latest.equals(one.removal()))
        .map(BinnedFile::file)
        .toList();
  }

  private RolesealException notInBin(boolean hasParts) {
    return new RolesealException.NotFound(
        hasParts
            ? Names.quote(prefix)
                + " was not removed as a whole: list the bin, and restore what is under it by name."
            : "There is no folder "
                + Names.quote(prefix)
                + " in your bin: list it to see what is.");
  }

  private List<BinnedFile> ownBin() throws IOException {
    Lookup lookup = new Lookup(session);
    return session.gateway().bin().stream().filter(one -> lookup.isOwn(one.file())).toList();
  }

  private int depth() {
    return (int) prefix.chars().filter(c -> c == '/').count();
  }

  private Journal journal() throws IOException {
    return OwnFolder.journal(session, "remove folder", prefix);
  }

  /** A name may have been stored again between two runs of one removal. */
  private static FileInfo later(FileInfo one, FileInfo other) {
    return other.written().isAfter(one.written()) ? other : one;
  }
}

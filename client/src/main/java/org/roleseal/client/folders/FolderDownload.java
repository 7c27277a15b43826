package org.roleseal.client.folders;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.FileListing;
import org.roleseal.client.FolderReport;
import org.roleseal.client.Overwriting;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Step;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.reading.Drafts;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.naming.Names;

/** Writes the stored files under a prefix into a folder, except those that are there already. */
public final class FolderDownload {
  /**
   * The local file at the path where a stored one is to be written.
   *
   * @param mayBeSame whether only opening the stored file can tell the two apart
   */
  private record Local(@Nullable SourceFile file, boolean edited, boolean mayBeSame) {
    static final Local NONE = new Local(null, false, false);
  }

  private record Destination(TargetTree tree, Drafts drafts, ContentIndex index) {}

  private final Session session;
  private final String prefix;
  private final Overwriting overwriting;
  private final FolderRun run;

  public FolderDownload(Session session, String prefix, Overwriting overwriting, FolderRun run) {
    this.session = session;
    this.prefix = prefix;
    this.overwriting = overwriting;
    this.run = run;
  }

  public FolderReport fetch(Path folder) throws IOException {
    FileListing listing = new Lookup(session).under(prefix);
    if (listing.files().isEmpty()) {
      throw nothingThere(listing.unreachable());
    }
    TargetTree tree = new TargetTree(folder, prefix);
    List<FileInfo> files = tree.withoutClashes(preferringOwn(listing.files()), run);
    ContentIndex index = new ContentIndex(session, prefix, listing.files());
    ContentMarks marks = new ContentMarks(session, index);
    try (index;
        Drafts drafts = tree.drafts(session.folder())) {
      run.inBatches(
          files,
          FileInfo::name,
          FileInfo::size,
          batch -> {
            marks.learn(batch);
            fetch(batch, new Destination(tree, drafts, index));
          });
    } catch (IOException e) {
      run.stop(e);
    }
    return run.report(prefix, listing.unreachable());
  }

  private RolesealException nothingThere(List<String> unreachable) {
    String nothing = "There is no file under " + Names.quote(prefix) + " that you may see";
    return unreachable.isEmpty()
        ? new RolesealException.NotFound(
            nothing + ", not counting earlier versions or the bin: list the files.")
        : new RolesealException.Unreachable(
            nothing
                + " here, and "
                + Names.quote(String.join(" and ", unreachable))
                + " did not answer: try again later.");
  }

  private List<FileInfo> preferringOwn(List<FileInfo> files) {
    Lookup lookup = new Lookup(session);
    Set<String> own =
        files.stream().filter(lookup::isOwn).map(FileInfo::name).collect(Collectors.toSet());
    List<FileInfo> preferred = new ArrayList<>();
    for (FileInfo file : files) {
      if (lookup.isOwn(file) || !own.contains(file.name())) {
        preferred.add(file);
      } else {
        run.leftOut(
            file.name(),
            "%s's file of the same name as yours, with the id %s"
                .formatted(file.owner(), file.id()));
      }
    }
    return preferred;
  }

  private void fetch(List<FileInfo> batch, Destination to) throws IOException {
    BatchedOpens opens = new BatchedOpens(session, run);
    for (FileInfo listed : batch) {
      opens.begin(
          listed.name(),
          listed.size(),
          meter -> {
            FileInfo file = new Lookup(session).latest(listed);
            return needingOpen(file, to.tree(), to.index(), meter)
                .map(
                    local ->
                        new BatchedOpens.Wanted(
                            file, (opening, then) -> fetch(opening, local, to, then)));
          });
    }
    opens.finish();
  }

  /** Empty if the file needs no opening, as it is there already or must not be replaced. */
  private Optional<Local> needingOpen(
      FileInfo file, TargetTree tree, ContentIndex index, Meter meter) throws IOException {
    SourceFile there = tree.existing(file.name(), session.folder().profiles()).orElse(null);
    if (there == null) {
      return Optional.of(Local.NONE);
    }
    Optional<Long> held = index.versionIn(there, file, meter);
    if (held.equals(Optional.of(file.version()))) {
      run.unchanged(file);
      return Optional.empty();
    }
    meter.rewind(0);
    var local = new Local(there, held.isEmpty(), !index.knows(file) && there.size() == file.size());
    return local.mayBeSame() || mayReplace(local, file, meter)
        ? Optional.of(local)
        : Optional.empty();
  }

  private void fetch(Step<OpenedVersion> opening, Local local, Destination to, Meter meter)
      throws IOException {
    try (OpenedVersion version = opening.run()) {
      FileInfo file = version.file();
      if (local.mayBeSame() && version.matches(requireNonNull(local.file()), meter)) {
        run.unchanged(file);
        to.index().note(file, meter);
      } else if (!local.mayBeSame() || mayReplace(local, file, meter)) {
        to.tree().write(to.drafts(), version, local.file(), meter, run);
        run.moved(file);
        to.index().note(file, meter);
      }
    }
  }

  private boolean mayReplace(Local local, FileInfo file, Meter meter) throws IOException {
    if (overwriting.allows(requireNonNull(local.file()).path(), local.edited())) {
      return true;
    }
    meter.skipRest(file.size());
    run.leftAlone(
        file.name(),
        local.edited() ? "was edited here, or never fetched" : "is here in an earlier version");
    return false;
  }
}

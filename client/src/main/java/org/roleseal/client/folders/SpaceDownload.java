package org.roleseal.client.folders;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.FolderReport;
import org.roleseal.client.Overwriting;
import org.roleseal.client.folders.BatchedOpens.Wanted;
import org.roleseal.client.io.Step;
import org.roleseal.client.reading.Drafts;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.LocalAttributes;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.space.Attributes;

/** Brings a local copy of a folder in a space up to date, and keeps what was edited in it. */
public final class SpaceDownload {
  private final OpenSpace space;
  private final Folder top;
  private final Overwriting overwriting;
  private final FolderRun run;
  private final TargetTree tree;

  public SpaceDownload(
      OpenSpace space, Folder top, Path folder, Overwriting overwriting, FolderRun run)
      throws IOException {
    this.space = space;
    this.top = top;
    this.overwriting = overwriting;
    this.run = run;
    space.nameKey();
    tree = new TargetTree(folder, top.path() + "/");
  }

  public FolderReport fetch(boolean forgets) throws IOException {
    List<SpaceEntry> entries = SpaceFolder.below(space, top, run);
    try (var memory = new FolderMemory(space.session(), space.id(), forgets);
        Drafts drafts = tree.drafts(space.session().folder())) {
      Map<String, FolderPair> pairs = new LocalCopy(space, tree, memory, run).arrange(top, entries);
      memory.save();
      // A folder that could not be made has been reported, for all that is in it.
      run.inBatches(
          entries.stream()
              .filter(one -> !one.isFolder() && pairs.containsKey(one.parent().id()))
              .toList(),
          SpaceEntry::path,
          SpaceEntry::size,
          batch -> fetch(batch, pairs, drafts, memory));
      dateNew(entries.stream().filter(one -> pairs.containsKey(one.id())).toList());
    } catch (IOException e) {
      run.stop(e);
    }
    return run.report(top.path() + "/", List.of());
  }

  /** This comes last, since writing into a folder changes its time. */
  private void dateNew(List<SpaceEntry> folders) throws IOException {
    for (SpaceEntry entry : folders) {
      Path folder = tree.folder(entry.path(), profiles());
      if (tree.hasMade(folder)) {
        Files.setLastModifiedTime(folder, FileTime.from(entry.attributes().modified()));
      }
    }
  }

  private void fetch(
      List<SpaceEntry> batch, Map<String, FolderPair> pairs, Drafts drafts, FolderMemory memory)
      throws IOException {
    BatchedOpens opens = new BatchedOpens(space.session(), run);
    for (SpaceEntry entry : batch) {
      FolderPair pair = requireNonNull(pairs.get(entry.parent().id()));
      opens.begin(entry.path(), entry.size(), meter -> needingOpen(entry, pair, drafts, meter));
    }
    opens.finish();
    memory.saveIfDue();
  }

  private Optional<Wanted> needingOpen(
      SpaceEntry entry, FolderPair pair, Drafts drafts, Meter meter) throws IOException {
    SourceFile there = tree.existing(entry.path(), profiles()).orElse(null);
    LocalFile local = there == null ? null : new LocalFile(there, pair);
    if (local != null
        && (local.follows(entry)
            ? local.isUnedited(meter)
            : local.isKnownAs(space, entry, meter))) {
      unchanged(entry, local, meter);
      return Optional.empty();
    }
    boolean mayBeSame =
        local != null && !local.follows(entry) && local.source().size() == entry.size();
    if (local != null && !mayBeSame && !mayReplace(entry, local, meter)) {
      return Optional.empty();
    }
    return Optional.of(
        new Wanted(
            space.fileOf(entry),
            (opening, then) -> fetch(entry, pair, local, mayBeSame, opening, drafts, then)));
  }

  private void fetch(
      SpaceEntry entry,
      FolderPair pair,
      @Nullable LocalFile local,
      boolean mayBeSame,
      Step<OpenedVersion> opening,
      Drafts drafts,
      Meter meter)
      throws IOException {
    try (OpenedVersion version = opening.run()) {
      if (local != null && mayBeSame && local.matches(version, meter)) {
        unchanged(entry, local, meter);
      } else if (local == null || !mayBeSame || mayReplace(entry, local, meter)) {
        Attributes stored = entry.attributes();
        boolean executable = local == null ? stored.executable() : local.mergedFlag(entry);
        SourceFile replaced = local == null ? null : local.source();
        Path place = tree.write(drafts, version, replaced, meter, run);
        LocalAttributes.apply(new Attributes(stored.name(), stored.modified(), executable), place);
        note(entry, pair, place, meter.hash());
        run.moved(version.file());
      }
    }
  }

  private boolean mayReplace(SpaceEntry entry, LocalFile local, Meter meter) throws IOException {
    boolean edited = !local.isOutdatedBy(entry, meter);
    if (overwriting.allows(local.source().path(), edited)) {
      return true;
    } else if (edited && local.entryId().isPresent() && !local.follows(entry)) {
      throw local.conflictWith(entry);
    }
    meter.skipRest(entry.size());
    run.leftAlone(
        entry.path(),
        !edited
            ? "is here in an earlier version"
            : local.follows(entry) ? "was edited here" : "differs here, and was never fetched");
    return false;
  }

  private void unchanged(SpaceEntry entry, LocalFile local, Meter meter) throws IOException {
    local.setExecutable(local.mergedFlag(entry));
    note(entry, local.pair(), local.source().path(), local.hash(meter));
    run.unchanged(space.fileOf(entry));
  }

  /** The stored flag is remembered, so that a local one which differs still counts as a change. */
  private void note(SpaceEntry entry, FolderPair pair, Path place, Bytes hash) throws IOException {
    FileInfo file = space.fileOf(entry);
    space.hold(file, Optional.of(hash));
    pair.note(place, file, entry.attributes(), hash);
  }

  private Path profiles() {
    return space.session().folder().profiles();
  }
}

package org.roleseal.client.folders;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.FolderReport;
import org.roleseal.client.RolesealException;
import org.roleseal.client.folders.BatchedOpens.Wanted;
import org.roleseal.client.folders.SpaceTargets.Target;
import org.roleseal.client.io.Step;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.Changes;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.client.spaces.Tree;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.client.writing.SpaceWriter;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Position;

/**
 * Stores what is new or edited below a local folder in a space. A file replaces only the version
 * that it was last a copy of.
 */
public final class SpaceUpload {
  private final OpenSpace space;
  private final SpaceWriter writer;
  private final FolderMemory memory;
  private final FolderRun run;

  public SpaceUpload(OpenSpace space, boolean forgets, FolderRun run) throws IOException {
    this.space = space;
    this.run = run;
    writer = new SpaceWriter(space.session(), space);
    memory = new FolderMemory(space.session(), space.id(), forgets);
  }

  public FolderReport store(Source source, SpacePath path) throws IOException {
    Session session = space.session();
    String prefix = path + "/";
    List<SourceTree.Entry> found =
        SourceTree.scan(source, prefix, session.folder().profiles(), run);
    try (memory) {
      List<Target> targets =
          new SpaceTargets(space, memory, found, run).find(source.folder(), path);
      memory.save();
      run.inBatches(targets, Target::name, SpaceUpload::size, this::store);
    } catch (IOException e) {
      run.stop(e);
    }
    return run.report(prefix, List.of());
  }

  private void store(List<Target> batch) throws IOException {
    BatchedOpens opens = new BatchedOpens(space.session(), run);
    BatchedWrites writes = new BatchedWrites(space.session(), run);
    for (Target target : batch) {
      opens.begin(target.name(), size(target), meter -> store(target, writes, meter));
      memory.saveIfDue();
    }
    writes.finish();
    opens.finish();
  }

  private Optional<Wanted> store(Target target, BatchedWrites writes, Meter meter)
      throws IOException {
    SpaceEntry known = target.known();
    if (known != null && !known.isBinned()) {
      return update(target, known, writes, meter);
    } else if (target.namesake() != null) {
      return update(target, Tree.asFile(target.namesake()), writes, meter);
    } else if (known == null && target.folder() != null) {
      create(target, target.folder(), writes, meter);
    } else if (target.local().isUnedited(meter)) {
      run.leftAlone(target.name(), "was removed from the space");
    } else {
      throw new RolesealException.Conflict(
          "This is a conflict: it was %s was removed from the space. Restore that from the bin, or put this file by itself."
              .formatted(known == null ? "added here, but its folder" : "edited here, but"));
    }
    return Optional.empty();
  }

  private Optional<Wanted> update(
      Target target, SpaceEntry entry, BatchedWrites writes, Meter meter) throws IOException {
    LocalFile local = target.local();
    if (local.follows(entry) && !local.isUnedited(meter)) {
      replace(target, entry, writes, meter);
    } else if (local.follows(entry) || local.isKnownAs(space, entry, meter)) {
      unchanged(target, entry, meter);
    } else if (local.isOutdatedBy(entry, meter)) {
      run.leftAlone(target.name(), "is newer in the space");
    } else if (size(target) == entry.size()) {
      return Optional.of(
          new Wanted(
              space.fileOf(entry), (opening, then) -> compare(target, entry, opening, then)));
    } else {
      throw local.conflictWith(entry);
    }
    return Optional.empty();
  }

  private void compare(Target target, SpaceEntry entry, Step<OpenedVersion> opening, Meter meter)
      throws IOException {
    try (OpenedVersion version = opening.run()) {
      if (!target.local().matches(version, meter)) {
        throw target.local().conflictWith(entry);
      }
    }
    unchanged(target, entry, meter);
  }

  /** A flag that was changed here makes a new revision, and no version. */
  private void unchanged(Target target, SpaceEntry entry, Meter meter) throws IOException {
    LocalFile local = target.local();
    Attributes stored = entry.attributes();
    var wanted = new Attributes(stored.name(), stored.modified(), local.mergedFlag(entry));
    if (!wanted.equals(stored)) {
      space.changes().apply(List.of(Changes.Change.move(entry, entry.parent(), wanted)));
    }
    FileInfo file = space.fileOf(entry);
    space.hold(file, Optional.of(local.hash(meter)));
    local.note(file, wanted, local.hash(meter));
    run.unchanged(target.name(), file);
  }

  private void create(Target target, Folder folder, BatchedWrites writes, Meter meter)
      throws IOException {
    SourceFile source = target.local().source();
    String name = SpaceTargets.lastPart(target.name());
    var attributes = new Attributes(name, source.modified(), target.local().isExecutable(false));
    write(target, folder, Position.newFile(space.id(), folder.id()), attributes, writes, meter);
  }

  private void replace(Target target, SpaceEntry entry, BatchedWrites writes, Meter meter)
      throws IOException {
    if (entry.claims().recalled()) {
      throw new RolesealException.Conflict(
          "It was edited here, but %s was recalled: put it by itself if the space should read it."
              .formatted(Names.quote(entry.path())));
    }
    SourceFile source = target.local().source();
    var attributes =
        new Attributes(entry.name(), source.modified(), target.local().mergedFlag(entry));
    write(target, entry.parent(), entry.position().withNextVersion(), attributes, writes, meter);
  }

  private void write(
      Target target,
      Folder folder,
      Position next,
      Attributes attributes,
      BatchedWrites writes,
      Meter meter)
      throws IOException {
    SourceFile source = target.local().source();
    writes.store(
        target.name(),
        source.size(),
        meter,
        writer.seal(folder, next, attributes, source, meter),
        () -> writer.store(folder, next, attributes, source, meter),
        file -> {
          target.local().note(file, attributes, meter.hash());
          run.moved(target.name(), file);
        });
  }

  private static long size(Target target) {
    return target.local().source().size();
  }
}

package org.roleseal.client.folders;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.spaces.Changes;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.client.spaces.Tree;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.EntryNames;

/**
 * Finds where in a space each file of a local tree belongs, and makes the folders that are new.
 * What was seen before is followed by its id, wherever a colleague has put it.
 */
final class SpaceTargets {
  /**
   * A local file, with what the space has for it.
   *
   * @param name where the run would store it if nothing had moved
   * @param folder null if that was removed
   * @param known the entry that it was last a copy of, in the bin or not
   * @param namesake what has its name in the folder now
   */
  record Target(
      String name,
      LocalFile local,
      @Nullable Folder folder,
      @Nullable SpaceEntry known,
      @Nullable SpaceEntry namesake) {}

  /** A local folder, and its folder in the space unless that was removed. */
  private record Place(String name, Path local, FolderPair pair, @Nullable Folder folder) {}

  private final OpenSpace space;
  private final FolderMemory memory;
  private final FolderRun run;
  private final Map<String, List<SourceTree.Entry>> byFolder;
  private final List<Target> targets = new ArrayList<>();

  SpaceTargets(OpenSpace space, FolderMemory memory, List<SourceTree.Entry> found, FolderRun run) {
    this.space = space;
    this.memory = memory;
    this.run = run;
    byFolder =
        found.stream()
            .collect(
                Collectors.groupingBy(one -> one.name().substring(0, one.name().lastIndexOf('/'))));
  }

  List<Target> find(Path local, SpacePath path) throws IOException {
    visit(top(local, path));
    return targets;
  }

  private Place top(Path local, SpacePath path) throws IOException {
    List<SpaceEntry> along = space.tree().along(path);
    int missing = path.parts().size() - along.size();
    Folder found =
        missing > 0 ? null : path.isRoot() ? space.root() : Tree.asFolder(along.getLast());
    var expected =
        new FolderMemory.Expected(path.toString(), null, found == null ? null : found.id());
    FolderPair pair = memory.pair(local, expected);
    String formerId = pair.folderId();
    if (found == null && formerId != null) {
      SpaceEntry former = remembered(formerId);
      if (missing > 1 || !isOwnChange(former)) {
        return new Place(
            path.toString(), local, pair, former.isBinned() ? null : former.asFolder());
      }
      memory.forget();
      pair.forgetAll();
    }
    return paired(
        path.toString(), local, pair, found == null ? space.changes().mkdirs(path) : found);
  }

  /** Whoever removes or renames a folder, and then stores under its old name, means a new one. */
  private boolean isOwnChange(SpaceEntry folder) {
    return folder.position().revision() > 1
        && folder.claims().changedBy().equals(space.session().account().user());
  }

  private void visit(Place place) throws IOException {
    List<SourceTree.Entry> local = withoutClashes(byFolder.getOrDefault(place.name(), List.of()));
    if (local.isEmpty()) {
      if (place.folder() == null) {
        run.leftAlone(place.name(), "is a folder that was removed from the space");
      }
      return;
    }
    List<SpaceEntry> stored =
        place.folder() == null ? List.of() : space.tree().children(place.folder()).entries();
    Map<String, SpaceEntry> byName = new HashMap<>();
    stored.forEach(one -> byName.put(key(LongNames.fitting(place.local(), one.name())), one));
    addFiles(place, local.stream().filter(one -> !isFolder(one)).toList(), stored, byName);
    for (SourceTree.Entry folder : local.stream().filter(SpaceTargets::isFolder).toList()) {
      try {
        visit(Failures.typed(() -> child(place, folder, byName.get(key(folder.name())))));
      } catch (IOException e) {
        if (Failures.isCutOff(e)) {
          throw e;
        }
        run.failed(folder.name(), e);
      }
    }
  }

  private void addFiles(
      Place place,
      List<SourceTree.Entry> files,
      List<SpaceEntry> stored,
      Map<String, SpaceEntry> byName)
      throws IOException {
    Map<String, LocalFile> local = new LinkedHashMap<>();
    files.forEach(one -> local.put(one.name(), new LocalFile(one.file(), place.pair())));
    Map<String, SpaceEntry> byId = new HashMap<>();
    stored.forEach(one -> byId.put(one.id(), one));
    byId.putAll(
        space
            .tree()
            .withIds(
                local.values().stream()
                    .flatMap(one -> one.entryId().stream())
                    .filter(id -> !byId.containsKey(id))
                    .toList()));
    local.forEach(
        (name, file) -> {
          SpaceEntry known = file.entryId().map(byId::get).orElse(null);
          if (known == null && file.entryId().isPresent()) {
            run.failed(name, FolderMemory.lostEntry());
          } else {
            targets.add(new Target(name, file, place.folder(), known, byName.get(key(name))));
          }
        });
  }

  private Place child(Place parent, SourceTree.Entry local, @Nullable SpaceEntry namesake)
      throws IOException {
    Path path = local.file().path();
    String foundId = namesake == null ? null : namesake.id();
    FolderPair pair =
        memory.pair(
            path, new FolderMemory.Expected(local.name(), parent.pair().folderId(), foundId));
    String formerId = pair.folderId();
    if (formerId != null && !formerId.equals(foundId)) {
      SpaceEntry former = remembered(formerId);
      if (!former.isBinned() || namesake == null) {
        return new Place(local.name(), path, pair, former.isBinned() ? null : former.asFolder());
      }
    }
    if (namesake != null) {
      return paired(local.name(), path, pair, Tree.asFolder(namesake));
    }
    return parent.folder() == null
        ? new Place(local.name(), path, pair, null)
        : paired(local.name(), path, pair, create(parent.folder(), local));
  }

  private Folder create(Folder parent, SourceTree.Entry local) throws IOException {
    var attributes = new Attributes(lastPart(local.name()), local.file().modified(), false);
    var change = Changes.Change.newFolder(space.id(), parent, attributes);
    try {
      return space.changes().apply(List.of(change)).getFirst().asFolder();
    } catch (RolesealException.Conflict madeMeanwhile) {
      return Tree.asFolder(
          space.tree().child(parent, attributes.name()).orElseThrow(() -> madeMeanwhile));
    }
  }

  private SpaceEntry remembered(String id) throws IOException {
    return space.tree().withId(id).orElseThrow(FolderMemory::lostEntry);
  }

  private List<SourceTree.Entry> withoutClashes(List<SourceTree.Entry> siblings) {
    Map<String, Long> counts =
        siblings.stream()
            .collect(Collectors.groupingBy(one -> key(one.name()), Collectors.counting()));
    List<SourceTree.Entry> clear = new ArrayList<>();
    for (SourceTree.Entry one : siblings) {
      if (counts.getOrDefault(key(one.name()), 0L) == 1) {
        clear.add(one);
      } else {
        run.failed(
            one.name(),
            new RolesealException.Invalid(
                "Another name here differs from it only in case or Unicode form, and a space takes"
                    + " those as one: rename all but one."));
      }
    }
    return clear;
  }

  private static Place paired(String name, Path local, FolderPair pair, Folder folder) {
    pair.pairWith(folder.id());
    return new Place(name, local, pair, folder);
  }

  private static boolean isFolder(SourceTree.Entry entry) {
    return entry.file().found().isDirectory();
  }

  private static String key(String name) {
    return EntryNames.fold(Names.nfc(lastPart(name)));
  }

  static String lastPart(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }
}

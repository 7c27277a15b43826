package org.roleseal.client.folders;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.client.RolesealException;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.crypto.naming.Names;

/**
 * Gives a local folder the shape of a folder in a space, before any content is fetched. A file that
 * a colleague renamed or moved goes along, edited or not. No file is deleted or replaced.
 */
final class LocalCopy {
  /** A remembered file that is not where the space has its entry. */
  private record Stray(String name, Path path, FolderPair pair, FolderPair.Seen seen) {}

  private record Visited(Path path, FolderPair pair) {}

  private final OpenSpace space;
  private final TargetTree tree;
  private final FolderMemory memory;
  private final FolderRun run;
  private final Map<String, SpaceEntry> byId = new HashMap<>();
  private final Map<String, String> folderIds = new HashMap<>();
  private final Map<String, FolderPair> pairs = new HashMap<>();
  private final List<Stray> strays = new ArrayList<>();
  private final List<Visited> visited = new ArrayList<>();

  LocalCopy(OpenSpace space, TargetTree tree, FolderMemory memory, FolderRun run) {
    this.space = space;
    this.tree = tree;
    this.memory = memory;
    this.run = run;
  }

  /** Returns the pair of each folder that is here now, by its id. */
  Map<String, FolderPair> arrange(Folder top, List<SpaceEntry> entries) throws IOException {
    for (SpaceEntry entry : entries) {
      byId.put(entry.id(), entry);
      if (entry.isFolder()) {
        String name = Names.nfc(LongNames.fitting(tree.root(), entry.name()));
        folderIds.put(entry.parent().id() + "/" + name, entry.id());
      }
    }
    var expected = new FolderMemory.Expected(top.path(), null, top.id());
    survey(tree.root(), expected);
    pair(tree.root(), expected, top.id());
    tellOf(moveStrays());
    for (SpaceEntry entry : entries) {
      if (entry.isFolder()) {
        run.attempt(entry.path(), 0, _ -> pairOf(entry.id()));
      }
    }
    dropEmptied();
    return pairs;
  }

  /** Goes only into folders that are remembered, or that the space has. */
  private void survey(Path local, FolderMemory.Expected expected) throws IOException {
    FolderPair pair = memory.remembered(local, expected).orElse(null);
    String id = pair == null || expected.parentId() == null ? expected.foundId() : pair.folderId();
    if (id == null) {
      return;
    } else if (pair != null) {
      visited.add(new Visited(local, pair));
    }
    try (DirectoryStream<Path> children = Files.newDirectoryStream(local)) {
      for (Path child : children) {
        String own = Names.nfc(LocalNames.of(child).orElse(""));
        String name = expected.path() + "/" + own;
        if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
          survey(child, new FolderMemory.Expected(name, id, folderIds.get(id + "/" + own)));
        } else if (pair != null && Files.isRegularFile(child, LinkOption.NOFOLLOW_LINKS)) {
          noteIfStray(name, child, pair);
        }
      }
    }
  }

  private void noteIfStray(String name, Path file, FolderPair pair) throws IOException {
    FolderPair.Seen seen = pair.seen(file).orElse(null);
    SpaceEntry entry = seen == null ? null : byId.get(seen.id());
    if (seen != null && (entry == null || !tree.localName(entry.path()).equals(name))) {
      strays.add(new Stray(name, file, pair, seen));
    }
  }

  /** A file whose new place is taken waits until that one has moved. Returns those that stay. */
  private List<Stray> moveStrays() throws IOException {
    Map<String, Stray> waiting = new HashMap<>();
    Set<Stray> moved = new HashSet<>();
    for (Stray first : strays) {
      Stray next = byId.containsKey(first.seen().id()) ? first : null;
      while (next != null) {
        SpaceEntry entry = requireNonNull(byId.get(next.seen().id()));
        if (move(next, entry)) {
          moved.add(next);
          next = waiting.remove(next.name());
        } else {
          waiting.put(tree.localName(entry.path()), next);
          next = null;
        }
      }
    }
    return strays.stream().filter(one -> !moved.contains(one)).toList();
  }

  private boolean move(Stray stray, SpaceEntry entry) throws IOException {
    Path place;
    FolderPair pair;
    try {
      pair = pairOf(entry.parent().id());
      place = tree.place(entry.path());
    } catch (RolesealException.Invalid inTheWay) {
      // Fetching the entry meets the same obstacle, and reports it.
      return false;
    }
    // Where case does not count, a file's new spelling is taken by the file itself.
    if (Files.exists(place, LinkOption.NOFOLLOW_LINKS) && !Files.isSameFile(place, stray.path())) {
      return false;
    }
    Files.move(stray.path(), place, StandardCopyOption.ATOMIC_MOVE);
    stray.pair().forget(stray.path());
    pair.note(place, stray.seen());
    run.renamed(entry.path(), stray.path());
    return true;
  }

  /** One whose name another entry has now is dealt with when that entry is fetched. */
  private void tellOf(List<Stray> staying) throws IOException {
    Set<String> names = staying.stream().map(Stray::name).collect(Collectors.toSet());
    byId.values().forEach(entry -> names.remove(entry.path()));
    List<Stray> told = staying.stream().filter(one -> names.contains(one.name())).toList();
    Map<String, SpaceEntry> found =
        space.tree().withIds(told.stream().map(one -> one.seen().id()).toList());
    for (Stray stray : told) {
      SpaceEntry entry = found.get(stray.seen().id());
      if (entry == null) {
        run.failed(stray.name(), FolderMemory.lostEntry());
      } else {
        run.leftAlone(
            stray.name(),
            entry.isBinned()
                ? "was removed from the space"
                : "was moved to " + Names.quote(entry.path()));
      }
    }
  }

  /** Deletes the empty shell of a folder that is now here under another name. */
  private void dropEmptied() throws IOException {
    for (Visited one : visited.reversed()) {
      FolderPair current = pairs.get(one.pair().folderId());
      if (current != null && !current.equals(one.pair())) {
        try {
          Files.delete(one.path());
          one.pair().forgetAll();
        } catch (DirectoryNotEmptyException e) {
          // What is left in it is the user's, and is stored in the folder under its new name.
        }
      }
    }
  }

  private FolderPair pairOf(String folderId) throws IOException {
    FolderPair pair = pairs.get(folderId);
    if (pair != null) {
      return pair;
    }
    SpaceEntry entry = requireNonNull(byId.get(folderId));
    Path local = tree.folder(entry.path(), space.session().folder().profiles());
    String name = tree.localName(entry.path());
    return pair(local, new FolderMemory.Expected(name, entry.parent().id(), folderId), folderId);
  }

  private FolderPair pair(Path local, FolderMemory.Expected expected, String id)
      throws IOException {
    FolderPair pair = memory.pair(local, expected);
    pair.pairWith(id);
    pairs.put(id, pair);
    return pair;
  }
}

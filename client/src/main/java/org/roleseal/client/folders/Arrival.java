package org.roleseal.client.folders;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.roleseal.client.RolesealException;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.client.spaces.Tree;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.EntryNames;

/** The place in a space to which a folder is moved. Every name is checked before any is made. */
final class Arrival {
  private record Wanted(String name, boolean isFolder) {}

  private final SpacePath top;

  /** By folded name, which puts each folder before what is in it. */
  private final Map<String, Wanted> wanted = new TreeMap<>();

  private final Map<String, Folder> folders = new HashMap<>();

  /** The names are those below the top. The folders above each file need not be listed. */
  Arrival(OpenSpace space, SpacePath top, List<String> files, List<String> subfolders)
      throws IOException {
    this.top = top;
    space.editorKey();
    for (String name : files) {
      want(name, false);
    }
    for (String name : subfolders) {
      want(name, true);
    }
    checkFree(space);
    folders.put("", space.changes().mkdirs(top));
    for (Wanted one : wanted.values()) {
      if (one.isFolder()) {
        folders.put(one.name(), space.changes().mkdirs(top.resolve(one.name())));
      }
    }
  }

  Folder folderOf(String file) {
    return requireNonNull(folders.get(parentOf(file)));
  }

  private void want(String name, boolean isFolder) throws RolesealException {
    String path = top.resolve(name).toString();
    Wanted one = new Wanted(name, isFolder);
    Wanted before = wanted.putIfAbsent(EntryNames.fold(name), one);
    if (before != null && !before.equals(one)) {
      throw new RolesealException.Invalid(
          "Nothing was moved, as two files or folders would be %s in a space, where case does not count: rename one."
              .formatted(Names.quote(path)));
    } else if (before == null && !parentOf(name).isEmpty()) {
      want(parentOf(name), true);
    }
  }

  private void checkFree(OpenSpace space) throws IOException {
    SpaceEntry there = space.tree().find(top).orElse(null);
    if (there == null && !top.isRoot()) {
      return;
    }
    Folder folder = there == null ? space.root() : Tree.asFolder(there);
    List<String> taken = new ArrayList<>();
    collectTaken(space, folder, "", taken);
    OwnFolderMove.refuseClashes(taken);
  }

  private void collectTaken(OpenSpace space, Folder folder, String prefix, List<String> taken)
      throws IOException {
    for (SpaceEntry entry : space.tree().children(folder).entries()) {
      Wanted one = wanted.get(EntryNames.fold(prefix + entry.name()));
      if (one != null && one.isFolder() && entry.isFolder()) {
        collectTaken(space, entry.asFolder(), one.name() + "/", taken);
      } else if (one != null) {
        taken.add(entry.path());
      }
    }
  }

  private static String parentOf(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('/')));
  }
}

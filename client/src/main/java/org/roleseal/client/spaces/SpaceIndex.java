package org.roleseal.client.spaces;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.BadEntry;
import org.roleseal.client.entries.SeenEntries;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.LockedFile;
import org.roleseal.client.io.Work;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.naming.Names;

/**
 * All of a space at one moment, for going through whole folders. The feed brings only what changed
 * since this device last asked. It holds no lock, and is for one thread.
 */
public final class SpaceIndex implements Closeable {
  private static final String SUFFIX = ".index";

  /** A larger folder is sorted in runs of this many entries. */
  private static final int MOST_SORTED = 120_000;

  /**
   * A bad entry, with the path of the folder that it is in or, if that is unknown, of the space.
   */
  public record Fault(String folder, BadEntry entry) {}

  private final OpenSpace space;
  private final IndexTree tree;
  private final IndexLog log;
  private final IndexState state;
  private final Map<String, List<BadEntry>> badByFolder;
  private final Set<Integer> hidden;

  SpaceIndex(
      OpenSpace space, IndexTree tree, IndexLog log, IndexState state, List<BadEntry> setAside) {
    this.space = space;
    this.tree = tree;
    this.log = log;
    this.state = state;
    badByFolder = setAside.stream().collect(Collectors.groupingBy(BadEntry::folderId));
    hidden =
        setAside.stream()
            .filter(one -> !one.id().isEmpty())
            .map(one -> tree.node(one.id()))
            .collect(Collectors.toSet());
  }

  /** Brings the space's index up to date, and opens it. */
  public static SpaceIndex of(OpenSpace space) throws IOException {
    space.nameKey();
    Path path = SeenEntries.fileOf(space.session(), space.known(), SUFFIX);
    return LockedFile.use(path, locked -> new IndexUpdate(space, path, locked).run());
  }

  public static void forget(OpenSpace space) throws IOException {
    discard(SeenEntries.fileOf(space.session(), space.known(), SUFFIX));
  }

  public static void forgetAll(Session session) throws IOException {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(
            session.folder().subfolder(SeenEntries.FOLDER).toRealPath(), "*" + SUFFIX)) {
      for (Path file : files) {
        discard(file);
      }
    }
  }

  /**
   * Visits all that lies below a folder and out of the bin. A folder's own entries come together,
   * in the order of a {@link Listing}, and then what is in each of its folders.
   *
   * @return what was set aside there
   */
  public List<Fault> walk(Folder folder, Work<SpaceEntry> visitor) throws IOException {
    List<Fault> faults = new ArrayList<>();
    badByFolder
        .getOrDefault("", List.of())
        .forEach(one -> faults.add(new Fault(space.known().path(), one)));
    var visited = new BitSet();
    Deque<Folder> waiting = new ArrayDeque<>(List.of(folder));
    while (!waiting.isEmpty()) {
      Folder next = waiting.pop();
      badByFolder
          .getOrDefault(next.id(), List.of())
          .forEach(one -> faults.add(new Fault(next.path(), one)));
      int node = tree.node(next.id());
      if (node != 0 && !visited.get(node)) {
        visited.set(node);
        visitChildren(next, node, visitor, faults).reversed().forEach(waiting::push);
      }
    }
    return faults;
  }

  @Override
  public void close() throws IOException {
    log.close();
  }

  IndexState state() {
    return state;
  }

  List<BadEntry> setAside() {
    return badByFolder.values().stream().flatMap(List::stream).toList();
  }

  /** In the bin or not, and without its folder's path. */
  Optional<SpaceEntry> withId(String id) throws IOException {
    int node = tree.node(id);
    return tree.revision(node) == 0 || hidden.contains(node)
        ? Optional.empty()
        : Optional.of(read(node, space.folderWithId(tree.id(tree.parent(node)))));
  }

  /** Those out of the bin, unsorted, and without their folder's path. */
  List<SpaceEntry> children(String folderId) throws IOException {
    Folder folder = space.folderWithId(folderId);
    List<SpaceEntry> found = new ArrayList<>();
    int node = tree.node(folderId);
    for (int child = tree.firstChild(node); child != 0; child = tree.nextSibling(child)) {
      if (!hidden.contains(child)) {
        found.add(read(child, folder));
      }
    }
    return found;
  }

  /** Returns the folders among them. */
  private List<Folder> visitChildren(
      Folder folder, int node, Work<SpaceEntry> visitor, List<Fault> faults) throws IOException {
    List<Folder> folders = new ArrayList<>();
    for (int child = tree.firstChild(node); child != 0; ) {
      List<SpaceEntry> run = new ArrayList<>();
      for (; child != 0 && run.size() < MOST_SORTED; child = tree.nextSibling(child)) {
        if (!hidden.contains(child)) {
          run.add(read(child, folder));
        }
      }
      Listing listing = Listing.of(run, List.of());
      listing.setAside().forEach(one -> faults.add(new Fault(folder.path(), one)));
      for (SpaceEntry entry : listing.entries()) {
        visitor.on(entry);
        if (entry.isFolder()) {
          folders.add(entry.asFolder());
        }
      }
    }
    return folders;
  }

  private SpaceEntry read(int node, Folder parent) throws IOException {
    try {
      return log.read(tree.offset(node), parent);
    } catch (DamagedException e) {
      forget(space);
      throw Failures.caused(
          new RolesealException.Damaged(
              "This device's index of %s was damaged, and has been dropped: try again."
                  .formatted(Names.quote(space.known().path()))),
          e);
    }
  }

  private static void discard(Path index) throws IOException {
    LockedFile.use(
        index,
        locked -> {
          IndexUpdate.deleteLogs(index);
          return locked.truncate(0);
        });
  }
}

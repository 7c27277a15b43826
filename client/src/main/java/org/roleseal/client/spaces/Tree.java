package org.roleseal.client.spaces;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.BadEntry;
import org.roleseal.client.entries.Checked;
import org.roleseal.client.entries.Seen;
import org.roleseal.client.entries.SignedEntry;
import org.roleseal.client.port.Cursor;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;

/**
 * Finds a space's entries by path, by id or by folder. No call depends on the size of the space.
 */
public final class Tree {
  /** The most entries that one listing holds in memory. */
  static final long MOST_LISTED = Math.max(100_000, Runtime.getRuntime().maxMemory() / 1500);

  private final OpenSpace space;

  Tree(OpenSpace space) {
    this.space = space;
  }

  /** The entry out of the bin that has this path. It is empty for the space itself. */
  public Optional<SpaceEntry> find(SpacePath path) throws IOException {
    List<SpaceEntry> found = along(path);
    return !path.isRoot() && found.size() == path.parts().size()
        ? Optional.of(found.getLast())
        : Optional.empty();
  }

  /** As {@link #find}, and failing that the entry that {@code /SPACE/ID} stands for. */
  public SpaceEntry require(SpacePath path) throws IOException {
    if (path.isRoot()) {
      throw new RolesealException.Invalid(
          Names.quote(path.toString()) + " is a whole space: name a file or a folder in it.");
    }
    Optional<SpaceEntry> found = find(path);
    if (found.isEmpty() && path.asId().isPresent()) {
      found = withId(path.asId().get()).filter(one -> !one.isBinned());
    }
    return found.orElseThrow(() -> missing(path.toString()));
  }

  public Folder folder(SpacePath path) throws IOException {
    return path.isRoot() ? space.root() : asFolder(require(path));
  }

  /** The entries of a path from the top down, as far as they exist. */
  public List<SpaceEntry> along(SpacePath path) throws IOException {
    List<SpaceEntry> found = new ArrayList<>();
    Folder folder = space.root();
    List<Bytes> asked = List.of();
    List<ListedEntry> offered = List.of();
    for (String name : path.parts()) {
      Bytes tag = space.nameKey().tag(folder.id(), name);
      if (!asked.contains(tag)) {
        asked = likelyTags(folder, path.parts().subList(found.size(), path.parts().size()));
        offered = space.signed().offeredFor(asked);
      }
      Optional<SpaceEntry> next = withTag(folder, tag, offered);
      next.ifPresent(found::add);
      if (next.isEmpty() || !next.get().isFolder()) {
        break;
      }
      folder = next.get().asFolder();
    }
    return found;
  }

  public Optional<SpaceEntry> child(Folder folder, String name) throws IOException {
    Bytes tag = space.nameKey().tag(folder.id(), name);
    return withTag(folder, tag, space.signed().offeredFor(List.of(tag)));
  }

  /** The entry with its path, in the bin or not. Throws if it or a folder above it is bad. */
  public Optional<SpaceEntry> withId(String id) throws IOException {
    Optional<SignedEntry> one = space.signed().withId(id);
    return one.isEmpty() ? Optional.empty() : Optional.of(new Ancestry(space).placed(one.get()));
  }

  /** As {@link #withId}, in few requests. Those that are unknown or bad are left out. */
  public Map<String, SpaceEntry> withIds(Collection<String> ids) throws IOException {
    Map<String, SpaceEntry> found = new HashMap<>();
    new Ancestry(space)
        .placed(space.signed().withIds(ids).good())
        .forEach(one -> found.put(one.id(), one));
    return found;
  }

  /** What this device has seen in the folder must be there, or be signed as being elsewhere. */
  public Listing children(Folder folder) throws IOException {
    Map<String, SpaceEntry> found = new HashMap<>();
    Map<String, BadEntry> bad = new LinkedHashMap<>();
    Cursor<ListedEntry> listed =
        new Cursor<>(
            after ->
                space.port().children(space.known().originId(), space.id(), folder.id(), after));
    for (long count = 0; listed.hasNext(); ) {
      List<ListedEntry> page = take(listed);
      count = checkListed(count + page.size(), folder.path());
      sortOut(folder, space.signed().accept(page), found, bad);
    }
    // A change between two pages can hide an entry, or show a name twice.
    Set<String> doubtful = new HashSet<>();
    Listing.of(found.values(), List.of()).setAside().forEach(one -> doubtful.add(one.id()));
    space.signed().seen().in(folder.id()).stream()
        .map(Seen::id)
        .filter(id -> !found.containsKey(id) && !bad.containsKey(id))
        .forEach(doubtful::add);
    found.keySet().removeAll(doubtful);
    sortOut(folder, space.signed().withIds(doubtful), found, bad);
    return Listing.of(found.values(), bad.values());
  }

  /** Whether the gateway lists nothing in the folder. */
  public boolean isEmpty(Folder folder) throws IOException {
    return !new Cursor<ListedEntry>(
            after ->
                space.port().children(space.known().originId(), space.id(), folder.id(), after))
        .hasNext();
  }

  public static Folder asFolder(SpaceEntry entry) throws RolesealException {
    if (!entry.isFolder()) {
      throw new RolesealException.Invalid(Names.quote(entry.path()) + " is a file: name a folder.");
    }
    return entry.asFolder();
  }

  public static SpaceEntry asFile(SpaceEntry entry) throws RolesealException {
    if (entry.isFolder()) {
      throw new RolesealException.Invalid(
          Names.quote(entry.path()) + " is a folder: name a file in it.");
    }
    return entry;
  }

  public static RolesealException missing(String path) {
    return new RolesealException.NotFound(
        "There is no file or folder " + Names.quote(path) + ": list its folder, or the bin.");
  }

  static List<ListedEntry> take(Cursor<ListedEntry> listed) throws IOException {
    List<ListedEntry> page = new ArrayList<>();
    while (page.size() < EntryLookup.MAX_WANTED && listed.hasNext()) {
      page.add(listed.next());
    }
    return page;
  }

  static long checkListed(long count, String path) throws RolesealException {
    if (count > MOST_LISTED) {
      throw new RolesealException.Unexpected(
          "The listing of %s is too long to hold, and may have no end: try 'ls -r', or tell an administrator."
              .formatted(Names.quote(path)));
    }
    return count;
  }

  private void sortOut(
      Folder folder, Checked checked, Map<String, SpaceEntry> found, Map<String, BadEntry> bad)
      throws IOException {
    checked.bad().forEach(one -> bad.put(one.id(), one));
    for (SignedEntry one : checked.good()) {
      if (one.isIn(folder.id())) {
        space
            .named(folder, one)
            .ifPresentOrElse(
                entry -> found.put(one.id(), entry),
                () -> bad.put(one.id(), OpenSpace.unreadable(one)));
      }
    }
  }

  private Optional<SpaceEntry> withTag(Folder folder, Bytes tag, List<ListedEntry> offered)
      throws IOException {
    SignedEntry one = space.signed().withTag(tag, offered).orElse(null);
    if (one == null) {
      return Optional.empty();
    }
    return Optional.of(
        space
            .named(folder, one)
            .filter(_ -> one.isIn(folder.id()))
            .orElseThrow(() -> OpenSpace.unreadable(one).failure(space.known())));
  }

  /** A tag depends on its folder's id. By the ids seen before, one request finds a whole path. */
  private List<Bytes> likelyTags(Folder from, List<String> names) throws IOException {
    List<Bytes> tags = new ArrayList<>();
    String parentId = from.id();
    for (String name : names) {
      tags.add(space.nameKey().tag(parentId, name));
      List<Seen> seen = space.signed().seen().withTag(tags.getLast());
      if (seen.isEmpty()) {
        break;
      }
      parentId = seen.getFirst().id();
    }
    return tags;
  }
}

package org.roleseal.client.spaces;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.SignedEntry;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.space.Attributes;

/** Finds the files in spaces as the rest of the client knows files, with their paths as names. */
public final class SpaceFiles {
  private final Session session;

  public SpaceFiles(Session session) {
    this.session = session;
  }

  /** The version that the file's signed entry has as its latest. */
  public FileInfo find(String name) throws IOException {
    SpacePath path = SpacePath.parse(name);
    OpenSpace space = OpenSpace.at(session, path);
    return latest(space, Tree.asFile(space.tree().require(path)));
  }

  /** The same for a file that a gateway has listed by its id. An own file stays as it is. */
  public FileInfo latest(FileInfo listed) throws IOException {
    if (listed.space() == null) {
      return listed;
    }
    OpenSpace space = OpenSpace.of(session, listed);
    SpaceEntry entry = entryOf(space, listed);
    return listed.version() == entry.version() && isOf(space, entry, listed)
        ? listed.named(entry.path())
        : latest(space, entry);
  }

  /** Those that the caller may see, oldest first, up to the one that the signed entry has. */
  public List<FileInfo> versions(OpenSpace space, SpaceEntry entry) throws IOException {
    SortedMap<Long, FileInfo> versions = new TreeMap<>();
    for (FileInfo one : session.gateway().versionsWithId(Tree.asFile(entry).id())) {
      if (isOf(space, entry, one) && one.version() <= entry.version()) {
        versions.put(one.version(), GatewayChecks.FILES.check(one).named(entry.path()));
      }
    }
    versions.putIfAbsent(entry.version(), space.fileOf(entry));
    return List.copyOf(versions.values());
  }

  /** All the files below a folder. It fails if an entry there is set aside. */
  public static List<FileInfo> below(OpenSpace space, SpacePath path) throws IOException {
    Folder folder = space.tree().folder(path);
    List<FileInfo> files = new ArrayList<>();
    try (SpaceIndex index = SpaceIndex.of(space)) {
      List<SpaceIndex.Fault> faults =
          index.walk(
              folder,
              entry -> {
                if (!entry.isFolder()) {
                  Tree.checkListed(files.size(), folder.path());
                  files.add(space.fileOf(entry));
                }
              });
      if (!faults.isEmpty()) {
        throw faults.getFirst().entry().failure(space.known());
      }
    }
    return files;
  }

  /** Moves a file to its space's bin. One that goes by its id may be set aside. */
  public SpaceEntry remove(FileInfo file) throws IOException {
    OpenSpace space = OpenSpace.of(session, file);
    SpaceEntry entry;
    try {
      entry = entryOf(space, file);
    } catch (RolesealException.Damaged e) {
      if (!file.name().equals(file.id())) {
        throw e;
      }
      return space.changes().removeBad(file.id());
    }
    return space.changes().remove(entry);
  }

  /** The file's entry of today, which must be out of the bin. */
  public static SpaceEntry entryOf(OpenSpace space, FileInfo file) throws IOException {
    return space
        .tree()
        .withId(file.id())
        .filter(one -> !one.isBinned())
        .orElseThrow(() -> Tree.missing(file.name()));
  }

  /** Notes that this device has fetched a version. An own file needs no such note. */
  public void hold(FileInfo file, Optional<Bytes> hash) throws IOException {
    if (file.space() != null) {
      asKnown(file).hold(file, hash);
    }
  }

  /** Empty for an own file, and for an earlier version, whose attributes are not kept. */
  public Optional<Attributes> attributesOf(FileInfo file) throws IOException {
    if (file.space() == null) {
      return Optional.empty();
    }
    OpenSpace space = asKnown(file);
    Optional<SignedEntry> entry =
        space.signed().withId(file.id()).filter(one -> one.position().version() == file.version());
    return entry.isEmpty() ? Optional.empty() : space.attributesOf(entry.get().entry());
  }

  /** If the gateway does not list that version, opening it will tell the caller why. */
  public FileInfo latest(OpenSpace space, SpaceEntry entry) throws IOException {
    for (FileInfo one : listed(entry)) {
      if (isOf(space, entry, one) && one.version() == entry.version()) {
        return GatewayChecks.FILES.check(one).named(entry.path());
      }
    }
    return GatewayChecks.FILES.check(space.fileOf(entry));
  }

  private List<FileInfo> listed(SpaceEntry entry) throws IOException {
    try {
      return session.gateway().filesWithId(entry.id()).files();
    } catch (RolesealException.NotFound | RolesealException.Unreachable e) {
      return List.of();
    }
  }

  private OpenSpace asKnown(FileInfo file) throws IOException {
    return new OpenSpace(
        session,
        new SpaceBoards(session).forVerifying(file.originId(), requireNonNull(file.space()).id()));
  }

  private static boolean isOf(OpenSpace space, SpaceEntry entry, FileInfo file) {
    return file.id().equals(entry.id())
        && file.originId().equals(space.known().originId())
        && file.space() != null
        && file.space().id().equals(space.id());
  }
}

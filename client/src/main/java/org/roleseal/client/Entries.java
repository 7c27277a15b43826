package org.roleseal.client;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.roleseal.api.files.Usage;
import org.roleseal.api.wire.spaces.VisibleSpaces;
import org.roleseal.client.entries.BadEntry;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.io.Failures;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.Listing;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpaceIndex;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.EntryNames;

/**
 * The files and folders in spaces, by their paths: {@code /SPACE/a/b}, or {@code //ORG/SPACE/a/b}
 * at a partner. Case does not count in finding one, and {@code /SPACE/ID} finds it by its id.
 */
public final class Entries {
  private final Session session;

  Entries(Session session) {
    this.session = session;
  }

  public EntryInfo find(String name) throws IOException {
    return in(
        name,
        (space, path) ->
            path.isRoot() ? infoOf(space.known()) : infoOf(space.tree().require(path)));
  }

  /**
   * What lies directly in a folder. A file lists as itself, {@code /} as the caller's spaces, and
   * {@code //ORG} as those at that organisation.
   */
  public FolderListing list(String name) throws IOException {
    if (isAboveSpaces(name)) {
      List<String> unreachable = new ArrayList<>();
      List<EntryInfo> spaces = spaces(name, unreachable).stream().map(Entries::infoOf).toList();
      return new FolderListing(spaces, new ListingGaps(List.of(), unreachable));
    }
    return in(
        name,
        (space, path) -> {
          SpaceEntry entry = path.isRoot() ? null : space.tree().require(path);
          if (entry != null && !entry.isFolder()) {
            return new FolderListing(List.of(infoOf(entry)), new ListingGaps(List.of(), List.of()));
          }
          Folder folder = entry == null ? space.root() : entry.asFolder();
          Listing listing = space.tree().children(folder);
          return new FolderListing(
              listing.entries().stream().map(Entries::infoOf).toList(),
              new ListingGaps(
                  listing.setAside().stream()
                      .map(bad -> setAside(space, folder.path(), bad))
                      .toList(),
                  List.of()));
        });
  }

  /**
   * Visits all that lies below what {@link #list} takes, each folder before what is in it. It goes
   * by an index on this device, so that only the first call fetches the whole space.
   */
  public ListingGaps walk(String name, EntryInfo.Visitor visitor) throws IOException {
    var gaps = new ListingGaps(new ArrayList<>(), new ArrayList<>());
    if (!isAboveSpaces(name)) {
      return in(name, (space, path) -> walk(space, path, visitor, gaps));
    }
    for (KnownSpace known : spaces(name, gaps.unreachable())) {
      visitor.visit(infoOf(known));
      Failures.typed(
          () -> walk(new OpenSpace(session, known), SpacePath.parse(known.path()), visitor, gaps));
    }
    return gaps;
  }

  /**
   * As {@link #walk}, for the entries whose own name has this text in any case. No server learns
   * it.
   */
  public ListingGaps search(String name, String text, EntryInfo.Visitor visitor)
      throws IOException {
    String wanted = Failures.typed(() -> EntryNames.fold(text));
    return walk(
        name,
        entry -> {
          if (EntryNames.fold(entry.name().substring(entry.name().lastIndexOf('/') + 1))
              .contains(wanted)) {
            visitor.visit(entry);
          }
        });
  }

  /** Makes a folder and those above it. It is no failure if they are there. */
  public EntryInfo mkdir(String name) throws IOException {
    return in(
        name,
        (space, path) -> {
          space.changes().mkdirs(path);
          return path.isRoot() ? infoOf(space.known()) : infoOf(space.tree().require(path));
        });
  }

  /** Whether two names lie in one space, so that {@link #move} takes them. */
  public boolean inOneSpace(String name, String other) throws IOException {
    return SpacePath.isOne(name)
        && SpacePath.isOne(other)
        && in(name, (space, _) -> isIn(space, SpacePath.parse(other)));
  }

  /**
   * Renames or moves a file or a whole folder within its space, in one change. If the new name is a
   * folder's, or ends in a slash, it goes into that folder. Nothing is replaced.
   */
  public EntryInfo move(String name, String newName) throws IOException {
    return in(
        name,
        (space, path) -> {
          SpacePath to = SpacePath.parse(newName);
          if (!isIn(space, to)) {
            throw new RolesealException.Invalid(
                "%s is not in the space %s: give a name there."
                    .formatted(Names.quote(newName), Names.quote(space.known().path())));
          }
          SpaceEntry entry = space.tree().require(path);
          boolean into =
              to.isRoot()
                  || newName.endsWith("/")
                  || space
                      .tree()
                      .find(to)
                      .filter(one -> one.isFolder() && !one.id().equals(entry.id()))
                      .isPresent();
          return infoOf(space.changes().move(entry, into ? to.resolve(entry.name()) : to));
        });
  }

  /**
   * Moves a file or an empty folder to its space's bin. By its id, it takes one that is set aside.
   */
  public EntryInfo remove(String name) throws IOException {
    return in(name, (space, path) -> remove(space, path, false));
  }

  /** The same for a folder with all that is in it, in one change. */
  public EntryInfo removeAll(String name) throws IOException {
    return in(name, (space, path) -> remove(space, path, true));
  }

  /** What counts against the quota of the space that this name lies in. */
  public Usage usage(String name) throws IOException {
    return in(name, (space, _) -> session.gateway().spaces().usage(space.known().idAtHome()));
  }

  private static EntryInfo remove(OpenSpace space, SpacePath path, boolean whole)
      throws IOException {
    space.editorKey();
    SpaceEntry entry;
    try {
      entry = space.tree().require(path);
    } catch (RolesealException.Damaged e) {
      return infoOf(space.changes().removeBad(path.asId().orElseThrow(() -> e)));
    }
    if (entry.isFolder() && !whole && !space.tree().isEmpty(entry.asFolder())) {
      throw new RolesealException.Invalid(
          Names.quote(entry.path())
              + " is a folder that is not empty: add -r to remove all of it.");
    }
    return infoOf(space.changes().remove(entry));
  }

  private static ListingGaps walk(
      OpenSpace space, SpacePath path, EntryInfo.Visitor visitor, ListingGaps gaps)
      throws IOException {
    SpaceEntry top = path.isRoot() ? null : space.tree().require(path);
    if (top != null && !top.isFolder()) {
      visitor.visit(infoOf(top));
      return gaps;
    }
    try (SpaceIndex index = SpaceIndex.of(space)) {
      index
          .walk(top == null ? space.root() : top.asFolder(), entry -> visitor.visit(infoOf(entry)))
          .forEach(fault -> gaps.setAside().add(setAside(space, fault.folder(), fault.entry())));
    }
    return gaps;
  }

  private List<KnownSpace> spaces(String name, List<String> unreachable) throws IOException {
    return Failures.typed(
        () -> {
          String organisation = Names.key(name.replace("/", ""));
          Predicate<String> wanted =
              origin -> organisation.isEmpty() || Names.key(origin).equals(organisation);
          VisibleSpaces visible = session.gateway().spaces().visible();
          visible.unreachable().stream().filter(wanted).forEach(unreachable::add);
          return new SpaceBoards(session)
              .confirm(visible.spaces()).stream()
                  .filter(space -> wanted.test(space.originName()))
                  .sorted(
                      Comparator.comparing((KnownSpace space) -> !space.atHome())
                          .thenComparing(space -> Names.key(space.path()), Listing::naturally))
                  .toList();
        });
  }

  private boolean isIn(OpenSpace space, SpacePath path) {
    String organisation = requireNonNullElse(path.organisation(), session.account().organisation());
    return Names.key(organisation).equals(Names.key(space.known().originName()))
        && Names.key(path.space()).equals(Names.key(space.known().space().name()));
  }

  private static boolean isAboveSpaces(String name) {
    return name.matches("/|//[^/]*/?");
  }

  private static ListingGaps.SetAside setAside(OpenSpace space, String folder, BadEntry bad) {
    String subject =
        (bad.id().isEmpty() ? "An entry" : "The entry " + bad.id()) + " in " + Names.quote(folder);
    return new ListingGaps.SetAside(bad.id(), folder, bad.sentence(space.known(), subject));
  }

  private static EntryInfo infoOf(KnownSpace space) {
    return new EntryInfo(space.id(), space.path(), true, 0, 0, null, false, null, null, false);
  }

  private static EntryInfo infoOf(SpaceEntry entry) {
    SpaceEntry.Claims claims = entry.claims();
    return new EntryInfo(
        entry.id(),
        entry.path(),
        entry.isFolder(),
        claims.size(),
        entry.version(),
        entry.attributes().modified(),
        entry.attributes().executable(),
        claims.changedBy(),
        claims.changed(),
        claims.recalled());
  }

  private <T> T in(String name, OpenSpace.Task<T> task) throws IOException {
    return OpenSpace.run(session, name, task);
  }
}

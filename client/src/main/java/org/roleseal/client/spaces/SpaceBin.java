package org.roleseal.client.spaces;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.SignedEntry;
import org.roleseal.client.port.Cursor;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Attributes;

/** What was removed from a space. A folder is there once, with all that was in it. */
public final class SpaceBin {
  private final OpenSpace space;

  SpaceBin(OpenSpace space) {
    this.space = space;
  }

  /** What was removed at or below a path. An entry that has no readable path goes by its id. */
  public List<SpaceEntry> list(SpacePath under) throws IOException {
    return matching(one -> SpacePath.parse(one.path()).startsWith(under));
  }

  /** The one removed entry that had this path, or that {@code /SPACE/ID} stands for. */
  public SpaceEntry find(SpacePath path) throws IOException {
    List<SpaceEntry> near =
        matching(
            one ->
                path.startsWith(SpacePath.parse(one.path()))
                    || path.asId().equals(Optional.of(one.id())));
    List<SpaceEntry> found =
        near.stream()
            .filter(one -> SpacePath.parse(one.path()).parts().size() >= path.parts().size())
            .toList();
    String name = Names.quote(path.toString());
    if (found.size() > 1) {
      throw new RolesealException.Invalid(
          "Several entries in the bin were called %s, so give one by its id: %s."
              .formatted(name, found.stream().map(this::choice).collect(Collectors.joining(", "))));
    } else if (found.isEmpty()) {
      throw new RolesealException.NotFound(
          near.isEmpty()
              ? "There is no %s in the bin: 'bin list %s' shows what is."
                  .formatted(name, space.known().path())
              : "%s is not in the bin by itself, but the folder %s is: name that."
                  .formatted(name, Names.quote(near.getFirst().path())));
    }
    return found.getFirst();
  }

  /** Brings an entry back to where it was. */
  public SpaceEntry restore(String id) throws IOException {
    space.editorKey();
    SpaceEntry entry =
        space
            .tree()
            .withId(id)
            .filter(one -> one.position().removed() && !one.isPurged())
            .orElseThrow(() -> notInBin(id));
    if (entry.parent().binned()) {
      throw new RolesealException.Conflict(
          "A folder above %s is in the bin too: restore that first."
              .formatted(Names.quote(entry.path())));
    } else if (space.tree().child(entry.parent(), entry.name()).isPresent()) {
      throw new RolesealException.Conflict(
          "%s has been made again since: move that away, then restore this one."
              .formatted(Names.quote(entry.path())));
    }
    return space
        .changes()
        .apply(List.of(Changes.Change.move(entry, entry.parent(), entry.attributes())))
        .getFirst();
  }

  /** Deletes a removed entry for good, with all that is below it. */
  public void purge(String id) throws IOException {
    space.known().checkWritable();
    if (space.signed().withId(id).filter(one -> one.position().removed()).isEmpty()) {
      throw notInBin(id);
    }
    space.port().purge(space.id(), id);
  }

  private List<SpaceEntry> matching(Predicate<SpaceEntry> wanted) throws IOException {
    var ancestry = new Ancestry(space);
    List<SpaceEntry> found = new ArrayList<>();
    Cursor<ListedEntry> listed =
        new Cursor<>(after -> space.port().bin(space.known().idAtHome(), after));
    for (int pages = 0; listed.hasNext(); pages++) {
      Map<String, SignedEntry> removed = new LinkedHashMap<>();
      space.signed().accept(Tree.take(listed)).good().stream()
          .filter(one -> one.position().removed())
          .forEach(one -> removed.put(one.id(), one));
      List<SpaceEntry> placed = new ArrayList<>(ancestry.placed(List.copyOf(removed.values())));
      placed.forEach(one -> removed.remove(one.id()));
      removed.values().forEach(one -> placed.add(byItsId(one)));
      placed.stream().filter(wanted).forEach(found::add);
      Tree.checkListed(
          pages < Cursor.MAX_PAGES ? found.size() : Long.MAX_VALUE, space.known().path());
    }
    found.sort(Comparator.comparing(SpaceEntry::path, Listing::naturally));
    return found;
  }

  private SpaceEntry byItsId(SignedEntry one) {
    return new SpaceEntry(
        space.root(),
        one.position(),
        new Attributes(one.id(), Instant.EPOCH, false),
        SpaceEntry.Claims.of(one.listed()));
  }

  private String choice(SpaceEntry one) {
    return Names.printable(
        "%s (removed by %s at %s)"
            .formatted(
                space.root().pathOf(one.id()), one.claims().changedBy(), one.claims().changed()));
  }

  private RolesealException notInBin(String id) {
    return new RolesealException.NotFound(
        "The entry %s is not in the bin of %s: list the bin again."
            .formatted(id, Names.quote(space.known().path())));
  }
}

package org.roleseal.client.spaces;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roleseal.api.wire.spaces.EntryChanges;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.BadEntry;
import org.roleseal.client.io.Failures;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;

/**
 * Signs and makes the changes to a space's tree. Each is refused if its entry has changed since.
 */
public final class Changes {
  /** Each conflict means that another editor has made one of the folders. */
  private static final int MKDIR_ATTEMPTS = 8;

  /** An entry's next revision, with the folder that it will be in. */
  public record Change(Folder parent, Position position, Attributes attributes) {
    public static Change newFolder(String spaceId, Folder parent, Attributes attributes) {
      return new Change(parent, Position.newFolder(spaceId, parent.id()), attributes);
    }

    public static Change removal(SpaceEntry entry) {
      return new Change(entry.parent(), entry.position().inBin(), entry.attributes());
    }

    /** Also brings an entry out of the bin. */
    public static Change move(SpaceEntry entry, Folder to, Attributes attributes) {
      return new Change(to, entry.position().under(to.id()), attributes);
    }

    /** The folder that it makes, for the changes that follow it. */
    public Folder asFolder() {
      return new Folder(position.id(), parent.pathOf(attributes.name()), false);
    }
  }

  private final OpenSpace space;

  Changes(OpenSpace space) {
    this.space = space;
  }

  /** Makes up to {@link EntryChanges#MAX_ENTRIES} changes in order, all or none. */
  public List<SpaceEntry> apply(List<Change> changes) throws IOException {
    if (changes.isEmpty()) {
      return List.of();
    }
    List<Entry> signed = new ArrayList<>();
    for (Change change : changes) {
      signed.add(space.sign(change.position(), change.attributes()));
    }
    var request = new EntryChanges(signed.stream().map(Entry::encode).toList());
    Map<String, ListedEntry> answers = new HashMap<>();
    for (ListedEntry made : space.port().change(space.id(), request).entries()) {
      answers.put(Entry.parse(made.entry()).position().id(), made);
    }
    space.signed().seen().advance(signed);
    List<SpaceEntry> made = new ArrayList<>();
    for (Change change : changes) {
      ListedEntry answer =
          Optional.ofNullable(answers.get(change.position().id()))
              .orElseThrow(Failures::unreadableAnswer);
      made.add(
          new SpaceEntry(
              change.parent(),
              change.position(),
              change.attributes(),
              SpaceEntry.Claims.of(answer)));
    }
    return made;
  }

  /** The folder of this path, which is made with those above it unless it is there. */
  public Folder mkdirs(SpacePath path) throws IOException {
    space.editorKey();
    for (int attempt = 1; ; attempt++) {
      List<Change> changes = new ArrayList<>();
      Folder folder = plan(path, changes);
      try {
        apply(changes);
        return folder;
      } catch (RolesealException.Conflict e) {
        if (attempt == MKDIR_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** Renames or moves an entry. The folders above its new path are made with it, or not at all. */
  public SpaceEntry move(SpaceEntry entry, SpacePath to) throws IOException {
    space.editorKey();
    if (to.isRoot()) {
      throw new RolesealException.Invalid(
          Names.quote(to.toString()) + " is a whole space: give a name in it.");
    } else if (entry.isFolder() && to.parent().startsWith(SpacePath.parse(entry.path()))) {
      throw new RolesealException.Invalid(
          Names.quote(entry.path()) + " cannot be moved into itself: name another folder.");
    }
    List<Change> changes = new ArrayList<>();
    Folder folder = plan(to.parent(), changes);
    Optional<SpaceEntry> there =
        changes.isEmpty() ? space.tree().child(folder, to.name()) : Optional.empty();
    if (there.isPresent() && !there.get().id().equals(entry.id())) {
      throw new RolesealException.Conflict(
          Names.quote(there.get().path())
              + " exists already: choose another name, or remove it first.");
    } else if (there.isPresent() && there.get().name().equals(to.name())) {
      return there.get();
    }
    changes.add(Change.move(entry, folder, entry.attributes().named(to.name())));
    return apply(changes).getLast();
  }

  /** Moves an entry to the bin, with all that is below it. */
  public SpaceEntry remove(SpaceEntry entry) throws IOException {
    return apply(List.of(Change.removal(entry))).getFirst();
  }

  /** Removes an entry that is set aside. If its name cannot be read, its id stands for it. */
  public SpaceEntry removeBad(String id) throws IOException {
    for (BadEntry bad : space.signed().withIds(List.of(id)).bad()) {
      if (bad.isLikeARestore()) {
        throw bad.failure(space.known());
      }
    }
    Entry entry =
        space
            .signed()
            .unverified(id)
            .filter(one -> !one.position().removed())
            .orElseThrow(() -> Tree.missing(space.root().pathOf(id)));
    Attributes attributes =
        space.attributesOf(entry).orElse(new Attributes(id, space.session().now(), false));
    return apply(List.of(new Change(space.root(), entry.position().inBin(), attributes)))
        .getFirst();
  }

  /** Adds the folders of a path that are missing to the changes, and returns the last. */
  private Folder plan(SpacePath path, List<Change> changes) throws IOException {
    List<SpaceEntry> found = space.tree().along(path);
    Folder folder = found.isEmpty() ? space.root() : Tree.asFolder(found.getLast());
    for (String name : path.parts().subList(found.size(), path.parts().size())) {
      changes.add(
          Change.newFolder(space.id(), folder, new Attributes(name, space.session().now(), false)));
      folder = changes.getLast().asFolder();
    }
    return folder;
  }
}

package org.roleseal.client.spaces;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.BadEntry;
import org.roleseal.client.entries.Checked;
import org.roleseal.client.entries.SignedEntry;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.Names;

/**
 * Gives entries their paths, by the signed folders above them. It is for one task on one thread.
 */
final class Ancestry {
  private final OpenSpace space;
  private final Map<String, SignedEntry> above = new HashMap<>();
  private final Map<String, BadEntry> bad = new HashMap<>();
  private final Map<String, Folder> folders = new HashMap<>();
  private final Set<String> asked = new HashSet<>();

  Ancestry(OpenSpace space) {
    this.space = space;
    folders.put(space.id(), space.root());
    asked.add(space.id());
  }

  SpaceEntry placed(SignedEntry one) throws IOException {
    fetchAbove(List.of(one));
    return placed(one, 0);
  }

  /** Leaves out those that are bad, or lie below a folder that is. */
  List<SpaceEntry> placed(List<SignedEntry> some) throws IOException {
    space.nameKey();
    fetchAbove(some);
    List<SpaceEntry> placed = new ArrayList<>();
    for (SignedEntry one : some) {
      try {
        placed.add(placed(one, 0));
      } catch (RolesealException.Damaged e) {
        // The listing of the folder that holds the bad entry reports it.
      }
    }
    return placed;
  }

  private SpaceEntry placed(SignedEntry one, int depth) throws IOException {
    String parentId = one.position().parentId();
    Folder parent = folders.get(parentId);
    if (parent == null) {
      SignedEntry signed = above.get(parentId);
      if (signed == null || !signed.position().folder() || depth > Limits.SPACE_DEPTH) {
        throw bad.containsKey(parentId)
            ? bad.get(parentId).failure(space.known())
            : new RolesealException.Damaged(
                "The gateway gives no path to the entry %s in %s: tell an administrator."
                    .formatted(one.id(), Names.quote(space.known().path())));
      }
      parent = placed(signed, depth + 1).asFolder();
      folders.put(parentId, parent);
    }
    return space
        .named(parent, one)
        .orElseThrow(() -> OpenSpace.unreadable(one).failure(space.known()));
  }

  /** Asks once for each level, however many entries there are. */
  private void fetchAbove(List<SignedEntry> some) throws IOException {
    List<SignedEntry> level = some;
    for (int depth = 0; !level.isEmpty() && depth <= Limits.SPACE_DEPTH; depth++) {
      List<String> wanted =
          level.stream()
              .map(one -> one.position().parentId())
              .filter(id -> !asked.contains(id))
              .toList();
      asked.addAll(wanted);
      Checked parents = space.signed().withIds(wanted);
      parents.good().forEach(one -> above.put(one.id(), one));
      parents.bad().forEach(one -> bad.put(one.id(), one));
      level = parents.good();
    }
  }
}

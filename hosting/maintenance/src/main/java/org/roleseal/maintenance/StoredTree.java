package org.roleseal.maintenance;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.signing.VerifyingKey;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.NameKey;

/** One space's entries in a gateway's database, with their names if its name key is at hand. */
final class StoredTree {
  private static final int FOLDERS_KEPT = 10_000;

  private final Sql gateway;
  private final String path;
  private final VerifyingKey editorKey;
  private final @Nullable NameKey names;
  private final LinkedHashMap<String, EntryRow> folders = new LinkedHashMap<>();

  StoredTree(Sql gateway, String path, VerifyingKey editorKey, @Nullable NameKey names) {
    this.gateway = gateway;
    this.path = path;
    this.editorKey = editorKey;
    this.names = names;
  }

  /** That of the space itself. */
  String path() {
    return path;
  }

  VerifyingKey editorKey() {
    return editorKey;
  }

  /** Empty without the name key, and for an entry that is damaged. */
  Optional<Attributes> attributesOf(EntryRow row) {
    try {
      return Optional.ofNullable(names).map(key -> key.attributesOf(row.verified(editorKey)));
    } catch (DamagedException | InvalidInputException e) {
      return Optional.empty();
    }
  }

  /** The folders above an entry, the nearest first. Empty if they do not lead to the top. */
  Optional<List<EntryRow>> above(EntryRow row) throws SQLException {
    List<EntryRow> above = new ArrayList<>();
    Set<String> passed = new HashSet<>();
    for (EntryRow at = row; !at.isAtTop(); at = above.getLast()) {
      EntryRow parent = folder(row.spaceId(), at.parentId());
      if (parent == null || !passed.add(parent.id())) {
        return Optional.empty();
      }
      above.add(parent);
    }
    return Optional.of(above);
  }

  /** With an id for each name that cannot be read, or {@code /SPACE/ID} if none can. */
  String pathOf(String entryId) throws SQLException {
    List<EntryRow> found = EntryRow.where(gateway, "id = ?", entryId);
    if (names == null || found.isEmpty()) {
      return path + "/" + entryId;
    }
    Optional<List<EntryRow>> above = above(found.getFirst());
    if (above.isEmpty()) {
      return path + "/" + entryId;
    }
    StringBuilder whole = new StringBuilder(path);
    above.get().reversed().forEach(folder -> whole.append('/').append(nameOf(folder)));
    return whole + "/" + nameOf(found.getFirst());
  }

  private String nameOf(EntryRow row) {
    return attributesOf(row).map(Attributes::name).orElse(row.id());
  }

  private @Nullable EntryRow folder(String spaceId, String id) throws SQLException {
    if (!folders.containsKey(id)) {
      if (folders.size() == FOLDERS_KEPT) {
        folders.pollFirstEntry();
      }
      EntryRow.where(gateway, "id = ? and space_id = ? and folder", id, spaceId)
          .forEach(row -> folders.put(id, row));
    }
    return folders.get(id);
  }
}

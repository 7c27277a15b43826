package org.roleseal.ejb.gateway.spaces;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.persistence.gateway.CapsuleNames;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.EntryRecords;

/**
 * What the database says of the ids and the names of some revisions, read at once under their
 * space's lock. It follows those revisions as they are taken, and no other change.
 */
public final class Surroundings {
  private final Map<String, EntryEntity> byId = new HashMap<>();
  private final Map<String, EntryEntity> byTag = new HashMap<>();
  private final Set<String> takenIds = new HashSet<>();

  Surroundings(EntryRecords records, CapsuleNames capsules, String spaceId, List<Entry> revisions) {
    List<String> ids = revisions.stream().map(one -> one.position().id()).toList();
    records.withIds(spaceId, ids).forEach(this::note);
    List<String> fresh = ids.stream().filter(id -> !byId.containsKey(id)).toList();
    if (!fresh.isEmpty()) {
      takenIds.addAll(records.takenAmong(fresh));
      takenIds.addAll(capsules.ownAmong(fresh));
    }
    records.withTags(spaceId, revisions.stream().map(Entry::tag).toList()).forEach(this::note);
  }

  /** Null for a new entry. */
  public @Nullable EntryEntity current(Entry next) {
    return byId.get(next.position().id());
  }

  /** Whether anything outside this space has the id, or a file had it. */
  boolean isTaken(String id) {
    return takenIds.contains(id);
  }

  Optional<EntryEntity> holderOf(Bytes tag) {
    return Optional.ofNullable(byTag.get(tag.hex()));
  }

  /** A name that an entry has given up stays taken, as the database hears of that only later. */
  void note(EntryEntity entry) {
    byId.put(entry.id(), entry);
    if (entry.tag() != null) {
      byTag.put(entry.tag(), entry);
    }
  }
}

package org.roleseal.ejb.gateway.spaces;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.space.Entry;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.EntryRecords;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.TreeEntity;

/**
 * One space's entries, for the transaction that holds its lock. Each change gets a higher number,
 * and keeps the counters true. The caller has checked the user's right and the entry's signature.
 */
public final class Tree {
  private final TreeEntity counters;
  private final EntryRecords records;
  private final RevisionChecks checks;
  private final Duration binTime;
  private final Instant now;

  Tree(
      TreeEntity counters,
      EntryRecords records,
      RevisionChecks checks,
      Duration binTime,
      Instant now) {
    this.counters = counters;
    this.records = records;
    this.checks = checks;
    this.binTime = binTime;
    this.now = now;
  }

  public Optional<EntryEntity> find(String id) {
    return records.find(counters.spaceId(), id);
  }

  public Surroundings around(List<Entry> revisions) {
    return checks.around(counters.spaceId(), revisions);
  }

  /** Makes a folder, or renames, moves, removes or restores an entry. No version comes with it. */
  public EntryEntity change(Entry next, String userId) {
    Surroundings around = around(List.of(next));
    EntryEntity current = around.current(next);
    checks.checkFollows(around, next, now);
    if (next.position().version() != (current == null ? 0 : current.version())) {
      throw Refusal.invalid("A file's version changes only with an upload: commit one.");
    }
    return put(around, next, userId);
  }

  /**
   * Takes the revision that comes with a file's first or next version. A refusal changes nothing.
   */
  public void write(Surroundings around, Entry next, String userId) {
    checks.checkNextVersion(around.current(next), next.position());
    checks.checkFollows(around, next, now);
    put(around, next, userId);
  }

  /** Takes the first revision of a file that comes from another place, with all its versions. */
  public void receive(Entry first, String userId) {
    Surroundings around = around(List.of(first));
    if (around.current(first) != null) {
      throw RevisionChecks.idTaken();
    }
    checks.checkFollows(around, first, now);
    put(around, first, userId);
  }

  /** Counts the sealed bytes that a file outside the bin has gained or lost. */
  public void resize(FileEntity file, long moreBytes) {
    EntryEntity entry = find(file.id()).orElseThrow();
    entry.follow(file);
    entry.addBytes(moreBytes);
    Ancestry.above(records, entry).addBytes(counters, moreBytes);
    counters.addBytes(moreBytes);
  }

  /** Lets the feed tell that a file was recalled, or that its recall was lifted. */
  public void followRecall(FileEntity file) {
    EntryEntity entry = find(file.id()).orElseThrow();
    if (entry.recalled() != file.recalled()) {
      entry.follow(file);
      entry.number(records.nextChange(counters, now));
    }
  }

  /**
   * Purges an entry that is in the bin. The caller deletes a file's versions, and goes on with
   * {@link #purgeBelow} for a folder.
   */
  public void purge(EntryEntity entry) {
    entry.purge();
    entry.number(records.nextChange(counters, now));
    counters.addEntries(-1);
    counters.addBytes(entry.isFolder() ? 0 : -entry.heldBytes());
  }

  /**
   * Purges and returns the next entries below purged folders. Its work is bounded by the number.
   */
  public List<EntryEntity> purgeBelow(int most) {
    List<EntryEntity> purged = new ArrayList<>();
    for (EntryEntity folder : beingEmptied(most)) {
      for (EntryEntity.State state :
          List.of(EntryEntity.State.PRESENT, EntryEntity.State.REMOVED)) {
        List<EntryEntity> some = records.children(folder.id(), state, "", most - purged.size());
        some.forEach(this::purge);
        purged.addAll(some);
        if (purged.size() == most) {
          return purged;
        }
      }
      folder.markEmptied();
    }
    return purged;
  }

  /**
   * Purges an entry wherever it is. A folder must hold nothing that is not purged.
   *
   * @param last the revision without a name; null if the authority has lost the space's keys
   */
  public void erase(EntryEntity entry, @Nullable Entry last, String userId) {
    if (entry.isPresent()) {
      Ancestry.above(records, entry).releaseAnywhere(counters, entry);
    }
    if (!entry.isPurged()) {
      purge(entry);
    }
    if (last != null) {
      entry.become(last, userId, now, binTime);
    }
    entry.erase();
    entry.number(records.nextChange(counters, now));
  }

  public boolean hasMoreToPurge() {
    return !beingEmptied(1).isEmpty();
  }

  private List<EntryEntity> beingEmptied(int most) {
    return records.inState(counters.spaceId(), EntryEntity.State.EMPTYING, "", most);
  }

  private EntryEntity put(Surroundings around, Entry next, String userId) {
    EntryEntity current = around.current(next);
    EntryEntity entry = current == null ? new EntryEntity(next.position()) : current;
    boolean counted = current != null && current.isPresent();
    Ancestry target =
        next.position().removed() ? null : checks.target(counters, around, entry, counted, next);
    if (current == null) {
      RevisionChecks.checkRoomInSpace(counters);
    }
    if (counted) {
      Ancestry.above(records, entry).release(counters, entry);
    }
    if (target != null) {
      target.admit(counters, entry);
    }
    entry.become(next, userId, now, binTime);
    entry.number(records.nextChange(counters, now));
    if (current == null) {
      counters.addEntries(1);
      records.add(entry);
    }
    around.note(entry);
    return entry;
  }
}

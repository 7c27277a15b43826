package org.roleseal.ejb.gateway.spaces;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.EntryRecords;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.TreeEntity;
import org.roleseal.settings.Settings;

/** Gives out a space's tree under its lock. */
@ApplicationScoped
public class Trees {
  @Inject private Settings settings;
  @Inject private EntryRecords records;
  @Inject private RevisionChecks checks;
  @Inject private InstantSource clock;

  /**
   * Holds the lock until the transaction ends. Take it after any user's, and before reading
   * anything of the space.
   */
  public Tree lock(String spaceId) {
    TreeEntity counters = records.lock(spaceId).orElseThrow(Trees::notArrived);
    return new Tree(counters, records, checks, settings.binTime(), clock.instant());
  }

  /** As {@link Tree#followRecall}. It does nothing for someone's own file. */
  public void followRecall(FileEntity file) {
    if (file.spaceId() != null) {
      lock(file.ownerId()).followRecall(file);
    }
  }

  /** Whether the entry or a folder above it was removed. True too if there is no such entry. */
  public boolean isInBin(String spaceId, String entryId) {
    return records.find(spaceId, entryId).filter(this::isPresent).isEmpty();
  }

  /**
   * Those of these entries that are outside the bin. In a transaction, each folder is read once.
   */
  public List<String> presentAmong(String spaceId, List<String> entryIds) {
    return records.withIds(spaceId, entryIds).stream()
        .filter(this::isPresent)
        .map(EntryEntity::id)
        .toList();
  }

  /** Whether the entry or a folder above it was purged. True too if there is no such entry. */
  public boolean isPurged(String spaceId, String entryId) {
    return records
        .find(spaceId, entryId)
        .filter(entry -> !entry.isPurged() && !Ancestry.above(records, entry).isPurged())
        .isEmpty();
  }

  /** The ids of a folder, of those above it, and of the space. */
  public List<String> idsFrom(String spaceId, String folderId) {
    Stream<EntryEntity> folders =
        Ancestry.of(records, spaceId, folderId).stream().flatMap(found -> found.folders().stream());
    return Stream.concat(folders.map(EntryEntity::id), Stream.of(spaceId)).toList();
  }

  boolean isPresent(EntryEntity entry) {
    return entry.isPresent() && Ancestry.above(records, entry).isPresent();
  }

  /** The board lists a new space a moment before its keys arrive. */
  public static Refusal notArrived() {
    return Refusal.unreachable("This space is being set up: try again shortly.");
  }
}

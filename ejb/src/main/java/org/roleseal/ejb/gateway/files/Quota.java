package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.InputStream;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.Usage;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.EntryRecords;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.SpaceStateRecords;
import org.roleseal.persistence.gateway.TreeEntity;
import org.roleseal.persistence.gateway.UploadEntity;
import org.roleseal.persistence.gateway.UsageRecords;
import org.roleseal.settings.Settings;

/** Sets room aside before bytes reach the store, one reservation of a user or a space at a time. */
@ApplicationScoped
public class Quota {
  @Inject private Settings settings;
  @Inject private ReaderRecords users;
  @Inject private UsageRecords usage;
  @Inject private SpaceStateRecords spaces;
  @Inject private EntryRecords entries;
  @Inject private Trees trees;
  @Inject private Transactions transactions;

  Usage of(String ownerId) {
    return new Usage(
        usage.stored(ownerId), usage.binned(ownerId), usage.uploading(ownerId), settings.quota());
  }

  Usage ofSpace(String spaceId) {
    TreeEntity tree = entries.tree(spaceId).orElseThrow(Trees::notArrived);
    return new Usage(
        tree.presentBytes(), tree.binnedBytes(), usage.uploadingTo(spaceId), limit(spaceId));
  }

  /** Takes the lock of the user or the space whose quota an upload counts against. */
  void lock(UploadEntity upload) {
    lock(upload.ownerId(), upload.spaceId());
  }

  /** Takes the lock of a space or, without one, of the user. */
  void lock(String userId, @Nullable String spaceId) {
    if (spaceId == null) {
      users.lock(userId);
    } else {
      trees.lock(spaceId);
    }
  }

  /** Lets the upload grow to this length. Needs {@link #lock}, taken before the upload's own. */
  void reserve(UploadEntity upload, long length) {
    checkRoom(upload.ownerId(), upload.spaceId(), upload.reserved(), length);
    upload.reserve(length);
  }

  /**
   * Refuses a length that does not fit in the space or, without one, among the user's own files.
   *
   * @param reserved how much of it is set aside already
   */
  void checkRoom(String userId, @Nullable String spaceId, long reserved, long length) {
    Long quota = length > reserved ? limit(spaceId) : null;
    if (quota != null) {
      Usage used = spaceId == null ? of(userId) : ofSpace(spaceId);
      if (length - reserved > quota - used.total()) {
        throw exceeded(spaceId, used, reserved, length, quota);
      }
    }
  }

  /**
   * Hands out the room that is left to one length after another, and refuses each that does not
   * fit. The caller holds the lock, and reserves what it is given.
   */
  LongConsumer room(String userId, @Nullable String spaceId) {
    Long quota = limit(spaceId);
    if (quota == null) {
      return _ -> {};
    }
    Usage before = spaceId == null ? of(userId) : ofSpace(spaceId);
    var given = new AtomicLong();
    return length -> {
      var used =
          new Usage(before.stored(), before.binned(), before.uploading() + given.get(), quota);
      if (length > quota - used.total()) {
        throw exceeded(spaceId, used, 0, length, quota);
      }
      given.addAndGet(length);
    };
  }

  private @Nullable Long limit(@Nullable String spaceId) {
    return spaceId == null ? settings.quota() : spaces.quota(spaceId).orElse(settings.spaceQuota());
  }

  /**
   * A part whose bytes come only once there is room for them.
   *
   * @param lock locks the upload, and gives it as it is by then
   */
  InputStream metered(
      UploadEntity upload, long offset, InputStream part, Supplier<UploadEntity> lock) {
    if (limit(upload.spaceId()) == null) {
      return part;
    }
    return new MeteredStream(
        part,
        length -> {
          if (offset + length > upload.reserved()) {
            transactions.run(
                () -> {
                  lock(upload);
                  reserve(lock.get(), offset + length);
                });
          }
        });
  }

  private static Refusal exceeded(
      @Nullable String spaceId, Usage used, long own, long length, long quota) {
    return Refusal.tooLarge(
        String.format(
            Locale.ROOT,
            "This needs %,d bytes or more, and %s quota of %,d has %,d left (%,d in files, %,d in"
                + " the bin, %,d in other uploads): remove files and empty the bin, or give up"
                + " unfinished uploads.",
            length,
            spaceId == null ? "your" : "the space's",
            quota,
            Math.max(0, quota - used.total() + own),
            used.stored(),
            used.binned(),
            used.uploading() - own));
  }
}

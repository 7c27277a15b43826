package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.InputStream;
import java.util.Locale;
import java.util.function.Supplier;
import org.roleseal.api.files.Usage;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.UploadEntity;
import org.roleseal.persistence.gateway.UsageRecords;
import org.roleseal.settings.Settings;

/** Sets room aside before bytes reach the store, one reservation of a user's at a time. */
@ApplicationScoped
public class Quota {
  @Inject private Settings settings;
  @Inject private ReaderRecords users;
  @Inject private UsageRecords usage;
  @Inject private Transactions transactions;

  Usage of(String ownerId) {
    return new Usage(
        usage.stored(ownerId), usage.binned(ownerId), usage.uploading(ownerId), settings.quota());
  }

  /** Lets the upload grow to this length. Needs the owner's lock, taken before the upload's. */
  void reserve(UploadEntity upload, long length) {
    Long quota = settings.quota();
    long more = length - upload.reserved();
    if (more > 0 && quota != null) {
      Usage used = of(upload.ownerId());
      if (more > quota - used.total()) {
        throw exceeded(used, upload.reserved(), length, quota);
      }
    }
    upload.reserve(length);
  }

  /**
   * A part whose bytes come only once there is room for them.
   *
   * @param lock locks the upload, and gives it as it is by then
   */
  InputStream metered(
      UploadEntity upload, long offset, InputStream part, Supplier<UploadEntity> lock) {
    if (settings.quota() == null) {
      return part;
    }
    return new MeteredStream(
        part,
        length -> {
          if (offset + length > upload.reserved()) {
            transactions.run(
                () -> {
                  users.lock(upload.ownerId());
                  reserve(lock.get(), offset + length);
                });
          }
        });
  }

  private static Refusal exceeded(Usage used, long own, long length, long quota) {
    return Refusal.tooLarge(
        String.format(
            Locale.ROOT,
            "This needs %,d bytes or more, and your quota of %,d has %,d left (%,d in files, %,d in"
                + " the bin, %,d in other uploads): remove files and empty the bin, or give up"
                + " unfinished uploads.",
            length,
            quota,
            Math.max(0, quota - used.total() + own),
            used.stored(),
            used.binned(),
            used.uploading() - own));
  }
}

package org.roleseal.client.queue;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.roleseal.api.files.Usage;
import org.roleseal.client.DriveException;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.crypto.envelope.Payload;

/**
 * Tells a writer that a space is full while they can still do something about it. The gateway has
 * the last word, when the file is sent.
 */
final class Quota {

  /** The gateway's word, with how many bytes this drive had stored when it was asked. */
  private record Reading(Usage usage, long storedBefore) {}

  private final Overlay view;
  private final Fresh<Reading> reading;
  private final AtomicLong stored = new AtomicLong();

  Quota(SpaceLink link, Overlay view) {
    this.view = view;
    reading =
        new Fresh<>(
            link.timing,
            () -> {
              long before = stored.get();
              return new Reading(link.session.gateway().spaces().usage(link.id), before);
            },
            _ -> {});
  }

  /** The queue counts as uploading. The caller does not hold the lock. */
  Usage usage() throws IOException {
    Reading last = reading.get();
    Usage usage = last.usage();
    synchronized (view) {
      long since = stored.get() - last.storedBefore();
      return new Usage(usage.stored() + since, usage.binned(), view.queue.bytes(), usage.quota());
    }
  }

  void noteStored(long size) {
    stored.addAndGet(Payload.sealedLength(size));
  }

  /**
   * Refuses a file of this size, unless the gateway cannot be asked.
   *
   * @param replaced the size of the file's save that is in the queue
   */
  void check(long size, LongSupplier replaced) throws IOException {
    try {
      if (fits(size, replaced)) {
        return;
      }
      reading.expire();
      if (fits(size, replaced)) {
        return;
      }
    } catch (RolesealException e) {
      if (Failures.isOutage(e)) {
        return;
      }
      throw e;
    }
    throw Errors.of(
        DriveException.Kind.QUOTA,
        "The space's quota has no room for this: remove files and empty the bin, or ask an"
            + " administrator.");
  }

  private boolean fits(long size, LongSupplier replaced) throws IOException {
    Usage used = usage();
    Long quota = used.quota();
    return quota == null
        || used.total() - replaced.getAsLong() + Payload.sealedLength(size) <= quota;
  }
}

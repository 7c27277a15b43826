package org.roleseal.client.lookup;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Waiting;
import org.roleseal.crypto.naming.Names;

/**
 * The latest version that a device has written or opened under one owner's name. Nothing signed
 * says that a header is the latest, so only this record can show that a gateway serves an older
 * one.
 *
 * @param written the date in that version's header
 * @param replacedUpTo the last version whose header this device replaced
 * @param replacedAt the headers of those versions that are dated before this no longer hold
 * @param arrived when the file came to the name from the bin or by a hand-over, if it did
 */
public record LastSeen(
    String fileId,
    long version,
    Instant written,
    long replacedUpTo,
    Instant replacedAt,
    @Nullable Instant arrived) {
  public static final LastSeen NONE = new LastSeen("", 0, Instant.EPOCH, 0, Instant.EPOCH, null);

  /**
   * Profiles of release 1 mark a recall with this date. It is ignored, as a recall can now be
   * undone.
   */
  private static final Instant RECALLED = Instant.parse("9999-12-31T23:59:59Z");

  /**
   * The date for a header that replaces one of the given date. It is later than that, whatever the
   * two devices' clocks say. Dates are whole seconds, so this may wait for the next second.
   */
  public static Instant dateAfter(Instant earlier, InstantSource clock)
      throws InterruptedIOException {
    Instant next = earlier.plusSeconds(1);
    Duration wait = Duration.between(clock.instant(), next);
    if (wait.isPositive() && wait.toSeconds() < 1) {
      Waiting.pause(wait);
    }
    return later(next, clock.instant().truncatedTo(ChronoUnit.SECONDS));
  }

  public static Instant later(Instant one, Instant other) {
    return one.isAfter(other) ? one : other;
  }

  /** The date for the header of a new version. */
  public Instant dateFor(String id, InstantSource clock) throws InterruptedIOException {
    return fileId.equals(id)
        ? clock.instant().truncatedTo(ChronoUnit.SECONDS)
        : dateAfter(since(), clock);
  }

  /**
   * When this file got the name. Another file may take its place only if it got the name no
   * earlier.
   */
  public Instant since() {
    return arrived == null ? written : later(written, arrived);
  }

  public boolean isPast(String id, long number) {
    return fileId.equals(id) && number < version;
  }

  /** Refuses what the gateway gives as the name's latest version, if a later one was seen. */
  public void checkLatest(String name, String id, long number) throws RolesealException {
    if (isPast(id, number)) {
      throw wentBack(
          name, "has version %d as the latest, but it was version %d".formatted(number, version));
    }
  }

  /**
   * Refuses a header that is older than one seen before. A recalled version is exempt from a
   * replacement, as it may have kept its header while the others got new ones.
   */
  public void checkHeader(FileInfo file, Instant dated) throws RolesealException {
    if (!fileId.equals(file.id())) {
      if (tookNameAfter(dated, GatewayChecks.arrivalTime(file))) {
        throw wentBack(file.name(), "has an older file under that name");
      }
    } else if ((file.version() == version && dated.isBefore(written))
        || (!file.recalled() && wasReplaced(file.version(), dated))) {
      throw wentBack(file.name(), "serves a header that was replaced or recalled");
    }
  }

  /**
   * Whether this file got the name later than another one did. One hand-over gives all of a
   * leaver's files the same arrival time, so between those the headers' dates decide.
   */
  private boolean tookNameAfter(Instant dated, Instant came) {
    return (came.equals(arrived) ? dated : later(dated, came)).isBefore(since());
  }

  private boolean wasReplaced(long number, Instant dated) {
    return number <= replacedUpTo && dated.isBefore(replacedAt) && !replacedAt.equals(RECALLED);
  }

  /** Adds a version that was opened. An older one than is known changes nothing. */
  public LastSeen with(FileInfo file, Instant dated) {
    return with(file.id(), file.version(), dated, GatewayChecks.arrivalTime(file));
  }

  /** Adds a version that this device wrote. */
  public LastSeen with(String id, long number, Instant dated) {
    return with(id, number, dated, Instant.EPOCH);
  }

  private LastSeen with(String id, long number, Instant dated, Instant came) {
    if (!fileId.equals(id)) {
      return tookNameAfter(dated, came)
          ? this
          : new LastSeen(id, number, dated, 0, Instant.EPOCH, came);
    }
    Instant last = arrived == null ? came : later(arrived, came);
    boolean newer = number > version || (number == version && dated.isAfter(written));
    return newer
        ? new LastSeen(id, number, dated, replacedUpTo, replacedAt, last)
        : new LastSeen(id, version, written, replacedUpTo, replacedAt, last);
  }

  /** Records that this device replaced the headers of a file's versions up to the given one. */
  public LastSeen replaced(String id, long upTo, Instant at) {
    return fileId.equals(id) || equals(NONE)
        ? new LastSeen(id, version, written, upTo, at, arrived)
        : this;
  }

  private static RolesealException wentBack(String name, String how) {
    return new RolesealException.Damaged(
        ("%s has gone back since this device saw it, as the gateway %s: if it was restored from a"
                + " backup, accept that with 'versions --forget', and otherwise tell an"
                + " administrator.")
            .formatted(Names.quote(name), how));
  }
}

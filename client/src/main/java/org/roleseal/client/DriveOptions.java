package org.roleseal.client;

import java.util.function.Consumer;

/**
 * How a drive is opened.
 *
 * @param readOnly whether it refuses every change. It then leaves the profile's queue alone too
 * @param log hears of each refusal, full quota, outage and conflict, on any thread. It must return
 *     soon, and must not call the drive
 */
public record DriveOptions(boolean readOnly, Consumer<DriveNotice> log) {
  public static final DriveOptions WRITABLE = new DriveOptions(false, DriveOptions::warn);
  public static final DriveOptions READ_ONLY = new DriveOptions(true, DriveOptions::warn);

  /** The same, with this log in place of the platform's logger. */
  public DriveOptions withLog(Consumer<DriveNotice> other) {
    return new DriveOptions(readOnly, other);
  }

  private static void warn(DriveNotice notice) {
    System.getLogger("org.roleseal.drive").log(System.Logger.Level.WARNING, notice::toString);
  }
}

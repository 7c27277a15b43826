package org.roleseal.client;

import java.io.IOException;
import java.nio.file.Path;

/** Decides which local files a folder's download may replace. It is called on several threads. */
@FunctionalInterface
public interface Overwriting {
  /** Only those that hold an earlier version, just as this device fetched or stored it. */
  Overwriting UNEDITED = (_, edited) -> !edited;

  Overwriting ALL = (_, _) -> true;

  /**
   * Asked about each file that differs from the stored one. An exception fails that file.
   *
   * @param edited whether it was changed since this device fetched or stored it, or never was
   */
  boolean allows(Path file, boolean edited) throws IOException;
}

package org.roleseal.client;

import java.nio.file.Path;
import java.util.Optional;
import org.roleseal.client.folders.LongNames;

/** Finds local places for names that others chose, as the download of a folder does. */
public final class LocalPaths {
  private LocalPaths() {}

  /**
   * The place directly in the folder for one part of a name, shortened if it is too long there. It
   * is empty if this system would take the name for anything else.
   */
  public static Optional<Path> in(Path folder, String name) {
    return LongNames.placeIn(folder, name);
  }
}

package org.roleseal.launcher.maintenance;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a pass over a server's data found.
 *
 * @param versions of stored files
 * @param bytes of their payloads
 * @param damage how many things are missing or damaged
 * @param findings the first {@link #MOST_LISTED} of the damage, and as many of the orphans
 */
public record Findings(
    long versions, long bytes, long damage, long orphans, List<Finding> findings) {
  public static final int MOST_LISTED = 10_000;

  /**
   * One thing that is wrong.
   *
   * @param state missing, damaged or orphaned; in a recovery also locked or renamed
   * @param piece header, payload, leaves, version, secret, or a space, its key or an entry
   * @param object its id in the store, a secret's place, or the id of a space or an entry
   * @param file the name of the stored file that it belongs to; in a space its path, or else {@code
   *     /SPACE/ID}
   */
  public record Finding(
      String state,
      String piece,
      String object,
      @Nullable String file,
      @Nullable String owner,
      @Nullable Long version,
      String detail) {}
}

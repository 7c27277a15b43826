package org.roleseal.ejb.authority.directory;

import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;

/**
 * Finds many users at once: in the directory's pages if that takes fewer calls than asking for
 * each.
 */
public interface BulkLookup {
  /**
   * Those who have these names now, by the keys of the names.
   *
   * @param progress is told how many of the names are settled
   */
  Map<String, DirectoryUser> named(Set<String> names, IntConsumer progress);

  /** Today's name of each of these users, by id. One who was deleted is left out. */
  Map<String, String> currentNames(Map<String, String> lastSeen);
}

package org.roleseal.client.queue;

import java.time.Instant;

/**
 * A file or folder as a drive shows it.
 *
 * @param version the one that a file has, or will have once it is stored
 */
public record Stat(
    String id, boolean folder, long size, long version, Instant modified, boolean executable) {

  public static Stat ofFolder(String id, Instant modified) {
    return new Stat(id, true, 0, 0, modified, false);
  }
}

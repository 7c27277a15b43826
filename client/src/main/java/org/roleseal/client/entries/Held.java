package org.roleseal.client.entries;

import org.roleseal.crypto.Bytes;

/**
 * The latest version of a file that a device has fetched or stored.
 *
 * @param version 0 if there is none
 * @param mark a keyed hash of its content, or all zeros if that is not known. Its start depends on
 *     the key alone
 */
public record Held(long version, Bytes mark) {
  public static final Held NONE = new Held(0, Bytes.of(new byte[SeenTable.MARK_LENGTH]));

  boolean hasMark() {
    return !mark.equals(NONE.mark);
  }
}

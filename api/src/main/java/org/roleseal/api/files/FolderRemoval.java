package org.roleseal.api.files;

import org.roleseal.crypto.InvalidInputException;

/**
 * What the files that were removed together, as one folder, have in common.
 *
 * @param number greater than that of any earlier removal in their owner's bin
 * @param depth how many parts the folder's name has
 */
public record FolderRemoval(long number, int depth) {
  /** The largest that a browser reads exactly. */
  private static final long MAX_NUMBER = (1L << 53) - 1;

  /** A file's name has no room for more folders. */
  private static final int MAX_DEPTH = 511;

  public FolderRemoval {
    if (number < 1 || number > MAX_NUMBER || depth < 1 || depth > MAX_DEPTH) {
      throw new InvalidInputException(
          "A folder's removal has a number from 1 to %d, and a depth from 1 to %d."
              .formatted(MAX_NUMBER, MAX_DEPTH));
    }
  }
}

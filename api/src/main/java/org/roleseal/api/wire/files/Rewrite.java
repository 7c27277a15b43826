package org.roleseal.api.wire.files;

import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.spaces.Move;

/**
 * Puts the {@link Replacement}s of all of a file's versions into effect at once.
 *
 * @param newName present to rename the file, absent to share it again
 * @param move present if the file goes into a space or out of one
 */
public record Rewrite(@Nullable String newName, @Nullable Move move) {
  public Rewrite(@Nullable String newName) {
    this(newName, null);
  }
}

package org.roleseal.api.wire.federation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which files are wanted, and which page of them. Every field that is present must match.
 *
 * @param fromVersion present for every version from this one on, instead of each file's latest
 * @param after the cursor from the page before
 * @param containing a part of the name, in any letter case
 * @param oneLevel whether the first file of each folder below the prefix stands for all of it
 */
public record FileSelection(
    @Nullable String prefix,
    @Nullable String name,
    @Nullable String id,
    @Nullable Long fromVersion,
    @Nullable String after,
    int limit,
    @Nullable String containing,
    boolean oneLevel) {

  public FileSelection(
      @Nullable String prefix,
      @Nullable String name,
      @Nullable String id,
      @Nullable Long fromVersion,
      @Nullable String after,
      int limit) {
    this(prefix, name, id, fromVersion, after, limit, null, false);
  }

  /** The folder below the prefix for which a file of this name stands, if it stands for one. */
  public Optional<String> folderOf(String fileName) {
    int slash = oneLevel ? fileName.indexOf('/', prefix == null ? 0 : prefix.length()) : -1;
    return slash < 0 ? Optional.empty() : Optional.of(fileName.substring(0, slash));
  }
}

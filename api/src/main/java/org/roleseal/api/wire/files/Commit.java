package org.roleseal.api.wire.files;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * Ends an upload with the age header that was made for this file id and version.
 *
 * @param mark the version's content mark, if the writer makes one
 * @param entry for a file in a space, the revision that has this version
 */
public record Commit(
    String fileId, long version, Bytes header, @Nullable Bytes mark, @Nullable Bytes entry) {
  public static final int MAX_MARK_LENGTH = 128;

  public Commit(String fileId, long version, Bytes header) {
    this(fileId, version, header, null);
  }

  public Commit(String fileId, long version, Bytes header, @Nullable Bytes mark) {
    this(fileId, version, header, mark, null);
  }
}

package org.roleseal.api.wire.files;

import org.jspecify.annotations.Nullable;

/**
 * Begins to store a file under a name of the caller's.
 *
 * @param length of the sealed payload, if that is known, so that a quota can refuse it at once
 */
public record UploadRequest(String name, @Nullable Long length) {
  public UploadRequest(String name) {
    this(name, null);
  }
}

package org.roleseal.api.wire.files;

import org.jspecify.annotations.Nullable;

/**
 * Begins to store a file under a name of the caller's.
 *
 * @param length of the sealed payload, if that is known, so that a quota can refuse it at once
 * @param jobId an id of the client's choice. The caller's unfinished upload that was begun with the
 *     same one is given up, so that a client which never learnt that upload's id can still free it.
 * @param space the id of the space that it goes to; the name is then the id of the file's entry
 */
public record UploadRequest(
    String name, @Nullable Long length, @Nullable String jobId, @Nullable String space) {
  public UploadRequest(String name, @Nullable Long length, @Nullable String jobId) {
    this(name, length, jobId, null);
  }

  public UploadRequest(String name, @Nullable Long length) {
    this(name, length, null);
  }

  public UploadRequest(String name) {
    this(name, null);
  }
}

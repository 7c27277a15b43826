package org.roleseal.api.wire.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * Begins an upload for each of some small payloads, with that payload as its one part. All are
 * begun or none. The name and the space are those of an {@link UploadRequest}.
 */
public record FilledUploads(String name, @Nullable String space, List<Filling> payloads) {
  /** The job's id is that of an {@link UploadRequest}. */
  public record Filling(@Nullable String jobId, Bytes payload) {}
}

package org.roleseal.api.files;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A removed file.
 *
 * @param keptUntil when it can no longer be restored
 * @param removal absent if it was removed by itself
 */
public record BinnedFile(
    FileInfo file, Instant removed, Instant keptUntil, @Nullable FolderRemoval removal) {
  public BinnedFile(FileInfo file, Instant removed, Instant keptUntil) {
    this(file, removed, keptUntil, null);
  }
}

package org.roleseal.api.wire.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Problem;

/** What became of each of several writes, in their order. */
public record WriteResults(List<WriteResult> results) {
  /** The file as it is now, or else why this write was refused. */
  public record WriteResult(@Nullable FileInfo file, @Nullable Problem refusal) {}
}

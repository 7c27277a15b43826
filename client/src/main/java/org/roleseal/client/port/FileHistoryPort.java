package org.roleseal.client.port;

import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.history.FileHistory;
import org.roleseal.api.wire.history.PastOpens;

/**
 * What a device asks of its gateway about the past. A null time leaves that end of the period open.
 */
public interface FileHistoryPort {
  /** Two equal times ask about that moment. */
  FileHistory ofFile(String fileId, Instant since, Instant until) throws IOException;

  PastOpens opensOfFile(String fileId, @Nullable Instant since, @Nullable Instant until)
      throws IOException;

  PastOpens opensInSpace(String spaceId, @Nullable Instant since, @Nullable Instant until)
      throws IOException;
}

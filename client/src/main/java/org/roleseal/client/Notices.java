package org.roleseal.client;

import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.roleseal.api.access.Notice;
import org.roleseal.api.wire.access.ClearedNotices;
import org.roleseal.client.port.AccessPort;

/** What the caller should know or do. */
public final class Notices {
  private final AccessPort authority;

  Notices(AccessPort authority) {
    this.authority = authority;
  }

  /** By kind, with emergencies first, and then newest first. */
  public List<Notice> list() throws IOException {
    return authority.notices();
  }

  /**
   * Clears the answers and the ending grants up to the latest of these notices. The other kinds
   * stay until they are dealt with.
   */
  public void clear(List<Notice> seen) throws IOException {
    Optional<Instant> latest = seen.stream().map(Notice::time).max(Comparator.naturalOrder());
    if (latest.isPresent()) {
      authority.clearNotices(new ClearedNotices(latest.get()));
    }
  }
}

package org.roleseal.api.audit;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.roleseal.api.Side;

/**
 * What an archive of the audit trail that has verified holds.
 *
 * @param names whether it has the names of own files
 * @param ranges one for each side of which it has records
 */
public record ArchiveContents(String organisationId, boolean names, List<ArchivedRange> ranges) {
  /** One side's records, with the numbers and times of the first and the last. */
  public record ArchivedRange(Side side, long first, long last, Instant from, Instant through) {}

  /** As "the gateway's records 1 to 20". */
  public String words() {
    return ranges.stream()
        .map(one -> "the %s's records %d to %d".formatted(one.side.word(), one.first, one.last))
        .collect(Collectors.joining(" and "));
  }
}

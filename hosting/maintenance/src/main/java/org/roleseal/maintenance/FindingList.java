package org.roleseal.maintenance;

import java.util.ArrayList;
import java.util.List;
import org.roleseal.launcher.maintenance.Findings;
import org.roleseal.persistence.store.Store;

/** Counts all that a pass finds, and keeps as much of it as a report lists. */
final class FindingList {
  private final List<Findings.Finding> listed = new ArrayList<>();
  private long versions;
  private long bytes;
  private long damage;
  private long orphans;

  void count(long payloadLength) {
    versions++;
    bytes += payloadLength;
  }

  void damage(Findings.Finding finding) {
    if (++damage <= Findings.MOST_LISTED) {
      listed.add(finding);
    }
  }

  void damagedSecret(String place) {
    damage(
        new Findings.Finding(
            "damaged", "secret", place, null, null, null, "the sealing key does not open it"));
  }

  void orphan(Store.Entry entry) {
    if (++orphans <= Findings.MOST_LISTED) {
      listed.add(
          new Findings.Finding(
              "orphaned",
              entry.piece().path(),
              entry.objectId(),
              null,
              null,
              null,
              "%d bytes that belong to no file or upload".formatted(entry.length())));
    }
  }

  void orphanedSpace(String id) {
    if (++orphans <= Findings.MOST_LISTED) {
      String detail = "the authority does not know it, as after a restore: see 'server recover'";
      listed.add(new Findings.Finding("orphaned", "space", id, null, null, null, detail));
    }
  }

  Findings finish() {
    return new Findings(versions, bytes, damage, orphans, List.copyOf(listed));
  }
}

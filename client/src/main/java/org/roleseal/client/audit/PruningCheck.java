package org.roleseal.client.audit;

import java.util.Optional;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.RecordForm;

/** Holds the place where a server's records begin to a later record that tells of pruning. */
final class PruningCheck {
  private final ChainTip liveStart;
  private boolean onRecord;

  PruningCheck(ChainTip liveStart) {
    this.liveStart = liveStart;
    onRecord = liveStart.number() == 0;
  }

  /** Whether the server has it no longer, so that it comes from an archive. */
  boolean isPruned(AuditRecord record) {
    return record.number() <= liveStart.number();
  }

  /** Takes the records in order, once each is known to fit the chain. */
  void follow(AuditRecord record) {
    onRecord |=
        record.event().is(AuditKind.TRAIL_PRUNED)
            && !RecordForm.isBlanked(record)
            && String.valueOf(record.event().detail()).endsWith(liveStart.words());
  }

  Optional<String> damage() {
    return onRecord
        ? Optional.empty()
        : Optional.of(
            "the records through %d are missing, and no record tells of pruning them"
                .formatted(liveStart.number()));
  }
}

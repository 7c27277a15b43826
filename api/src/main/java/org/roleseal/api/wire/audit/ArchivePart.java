package org.roleseal.api.wire.audit;

import java.util.List;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.naming.OrganisationId;

/** A run of one side's records that ends at a checkpoint, and needs nothing else to be verified. */
public record ArchivePart(SignedPart signed, List<AuditRecord> records) {
  /** Checkpoints are at most a tenth of this apart, but for around a restore. */
  public static final int MAX_RECORDS = 10 * Extension.MAX_RECORDS;

  /** Throws {@link DamagedException} unless these are the very records that were signed. */
  public PartStatement verify(OrganisationId organisation) {
    PartStatement statement = signed.verify(organisation);
    ChainTip tip = statement.from();
    for (AuditRecord record : records) {
      ChainTip before = tip;
      tip = Gap.in(record).filter(gap -> gap.kept().equals(before)).map(Gap::bridge).orElse(tip);
      tip = tip.extend(RecordForm.digest(record));
      if (!tip.equals(ChainTip.of(record))) {
        throw new DamagedException(
            "The %s's record %d is missing, changed or moved."
                .formatted(tip.side().word(), tip.number()));
      }
    }
    if (records.isEmpty()
        || !tip.equals(statement.through(organisation))
        || !PartStatement.fingerprintOf(records).equals(statement.fingerprint())) {
      throw new DamagedException(
          "The %s's records after %d are not those that were signed."
              .formatted(tip.side().word(), statement.from().number()));
    }
    return statement;
  }
}

package org.roleseal.api.wire.audit;

import java.time.Instant;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Label;

/** One side's chain up to a record: how many records there are, and the hash over them all. */
public record ChainTip(Side side, long number, Bytes hash) {
  public static ChainTip empty(Side side) {
    return new ChainTip(side, 0, Bytes.EMPTY);
  }

  /**
   * Needs only the next record's digest, so the authority can follow a chain without reading it.
   */
  public ChainTip extend(Bytes digest) {
    return new ChainTip(side, number + 1, Label.AUDIT_CHAIN.hash(hash, digest));
  }

  public static ChainTip of(AuditRecord record) {
    return new ChainTip(record.side(), record.number(), record.hash());
  }

  /** The record that follows this tip. */
  public AuditRecord next(Instant time, NewRecord added) {
    return next(time, added, extend(RecordForm.digest(next(time, added, Bytes.EMPTY))).hash());
  }

  /** The end of the detail of a record that tells of an archive or a pruning up to here. */
  public String words() {
    return "through record %s (%s)".formatted(number, hash.hex());
  }

  private AuditRecord next(Instant time, NewRecord added, Bytes nextHash) {
    return new AuditRecord(
        side, number + 1, time, added.event(), nextHash, null, added.address(), added.proof());
  }
}

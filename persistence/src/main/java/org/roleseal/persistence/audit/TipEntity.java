package org.roleseal.persistence.audit;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.NewRecord;
import org.roleseal.crypto.Bytes;

/** The one row that says where a chain ends. Whoever appends holds its lock. */
@Entity
@Table(name = "audit_tip")
public class TipEntity {
  public static final int ID = 1;

  @Id private int id = ID;
  private long recordNumber;
  private Instant recorded = Instant.EPOCH;
  private Bytes hash = Bytes.EMPTY;

  protected TipEntity() {}

  ChainTip tip(Side side) {
    return new ChainTip(side, recordNumber, hash);
  }

  void jumpTo(ChainTip tip) {
    recordNumber = tip.number();
    hash = tip.hash();
  }

  /** Time never runs backwards in a chain, even where the clocks of two nodes differ. */
  AuditRecord append(Side side, Instant now, NewRecord added) {
    AuditRecord next = tip(side).next(now.isAfter(recorded) ? now : recorded, added);
    recordNumber = next.number();
    recorded = next.time();
    hash = next.hash();
    return next;
  }
}

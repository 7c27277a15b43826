package org.roleseal.persistence.audit;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.crypto.Bytes;

/** The one row that says how far a chain is pruned. A chain that is whole has none. */
@Entity
@Table(name = "audit_start")
public class StartEntity {
  static final int ID = 1;

  @Id private int id = ID;
  private long recordNumber;
  private Instant recorded;
  private Bytes hash;
  private Bytes signed;

  protected StartEntity() {}

  StartEntity(AuditRecord lastPruned, Bytes checkpoint) {
    recordNumber = lastPruned.number();
    recorded = lastPruned.time();
    hash = lastPruned.hash();
    signed = checkpoint;
  }

  ChainTip tip(Side side) {
    return new ChainTip(side, recordNumber, hash);
  }

  TrailStart read() {
    return new TrailStart(new SignedCheckpoint(recordNumber, signed), recorded);
  }
}

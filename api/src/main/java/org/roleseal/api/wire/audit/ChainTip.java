package org.roleseal.api.wire.audit;

import java.time.Instant;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Named;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Encoder;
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
  public AuditRecord next(Instant time, AuditEvent event) {
    return new AuditRecord(
        side, number + 1, time, event, extend(digest(side, number + 1, time, event)).hash());
  }

  /** Stands for a record in a chain, and tells nothing of it. */
  public static Bytes digest(AuditRecord record) {
    return digest(record.side(), record.number(), record.time(), record.event());
  }

  private static Bytes digest(Side side, long number, Instant time, AuditEvent event) {
    return Label.AUDIT_RECORD.hash(
        Bytes.utf8(side.name()),
        Bytes.utf8(Long.toString(number)),
        Bytes.utf8(time.toString()),
        encode(event));
  }

  private static Bytes encode(AuditEvent event) {
    Encoder out = new Encoder().text(event.kind()).optional(event.attempt(), Encoder::text);
    write(out, event.actor());
    return out.optional(event.subject(), ChainTip::write)
        .list(event.roles(), ChainTip::write)
        .optional(event.device(), ChainTip::write)
        .optional(event.file(), ChainTip::write)
        .optional(event.partner(), ChainTip::write)
        .optional(event.capsule(), Encoder::text)
        .optional(event.detail(), Encoder::text)
        .finish();
  }

  private static void write(Encoder out, Named named) {
    out.text(named.id()).text(named.name());
  }
}

package org.roleseal.api.wire.audit;

import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Named;
import org.roleseal.api.audit.RecordProof;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;

/**
 * How a record is hashed, such that its names can be taken out later. A record's digest covers it
 * as an erasure would leave it, and a salted commitment to the rest. Release 1 hashed all of a
 * record at once, so one of its records keeps its digest when it is blanked.
 */
public final class RecordForm {
  /** Makes a digest longer than release 1's, so that no newer record can pass for one of those. */
  private static final int FORM = 2;

  private RecordForm() {}

  /** Stands for a record in a chain. One that has no valid form gets a digest that no chain has. */
  public static Bytes digest(AuditRecord record) {
    RecordProof proof = record.proof();
    if (proof != null && proof.digest() == null) {
      Bytes commitment = commitment(record.event(), proof);
      return commitment == null ? Bytes.EMPTY : digest(record, commitment, proof.blanked());
    } else if (record.address() != null) {
      return Bytes.EMPTY;
    } else if (proof == null) {
      return hash(record, record.event());
    }
    Bytes kept = proof.digest();
    return kept != null && kept.length() == Label.HASH_LENGTH && proof.equals(keeping(kept))
        ? kept
        : Bytes.EMPTY;
  }

  /** Covers the record as it now reads, which its digest does not if it is blanked. */
  public static Bytes fingerprint(AuditRecord record) {
    return Label.AUDIT_FINGERPRINT.hash(digest(record), hash(record, record.event()));
  }

  /** Whether its names are gone, so that an erasure or an archive must vouch for it. */
  public static boolean isBlanked(AuditRecord record) {
    return record.proof() != null && record.proof().salt() == null;
  }

  /** The record with the same digest and no name. It is the same record if it had none. */
  public static AuditRecord erased(AuditRecord record) {
    return reading(record, RecordNames.erased(record.event()));
  }

  /** As {@link #erased}, for an archive, which keeps more of a detail. */
  public static AuditRecord withoutNames(AuditRecord record) {
    return reading(record, RecordNames.leftOut(record));
  }

  private static AuditRecord reading(AuditRecord record, AuditEvent event) {
    if (isBlanked(record) || event.equals(record.event())) {
      return record;
    }
    RecordProof old = record.proof();
    RecordProof proof;
    if (old == null) {
      proof = keeping(digest(record));
    } else {
      // A record that has no valid form must not get one by being blanked.
      Bytes commitment = old.digest() == null ? commitment(record.event(), old) : null;
      proof = new RecordProof(null, commitment, null, old.blanked());
    }
    return new AuditRecord(
        record.side(),
        record.number(),
        record.time(),
        event,
        record.hash(),
        null,
        record.address(),
        proof);
  }

  private static RecordProof keeping(Bytes digest) {
    return new RecordProof(null, null, digest, null);
  }

  private static @Nullable Bytes commitment(AuditEvent event, RecordProof proof) {
    if (proof.salt() == null) {
      return proof.commitment();
    }
    return proof.commitment() == null ? Label.AUDIT_NAMES.hash(proof.salt(), encode(event)) : null;
  }

  private static Bytes digest(AuditRecord record, Bytes commitment, @Nullable Bytes blanked) {
    Bytes rest =
        new Encoder()
            .optional(record.address(), Encoder::text)
            .optional(blanked, Encoder::bytes)
            .finish();
    Bytes erased = hash(record, RecordNames.erased(record.event()));
    return new Encoder()
        .number(FORM)
        .fixed(Label.AUDIT_DIGEST.hash(erased, commitment, rest))
        .finish();
  }

  private static Bytes hash(AuditRecord record, AuditEvent event) {
    return Label.AUDIT_RECORD.hash(
        Bytes.utf8(record.side().name()),
        Bytes.utf8(Long.toString(record.number())),
        Bytes.utf8(record.time().toString()),
        encode(event));
  }

  private static Bytes encode(AuditEvent event) {
    Encoder out = new Encoder().text(event.kind()).optional(event.attempt(), Encoder::text);
    write(out, event.actor());
    return out.optional(event.subject(), RecordForm::write)
        .list(event.roles(), RecordForm::write)
        .optional(event.device(), RecordForm::write)
        .optional(event.file(), RecordForm::write)
        .optional(event.partner(), RecordForm::write)
        .optional(event.capsule(), Encoder::text)
        .optional(event.detail(), Encoder::text)
        .finish();
  }

  private static void write(Encoder out, Named named) {
    out.text(named.id()).text(named.name());
  }
}

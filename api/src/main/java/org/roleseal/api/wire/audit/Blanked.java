package org.roleseal.api.wire.audit;

import java.util.List;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;

/** An erasure's word that it left a record with this {@link RecordForm#fingerprint}. */
public record Blanked(long number, Bytes fingerprint) {
  /** The most that one record of an erasure lists, so that a page of those still fits an answer. */
  public static final int MAX_RECORDS = 500;

  public static Blanked of(AuditRecord record) {
    return new Blanked(record.number(), RecordForm.fingerprint(record));
  }

  public static Bytes encode(List<Blanked> all) {
    return new Encoder()
        .list(all, (out, one) -> out.number(one.number).fixed(one.fingerprint))
        .finish();
  }

  /** What this record vouches for, which is nothing unless it is an erasure's. */
  public static List<Blanked> in(AuditRecord record) {
    Bytes list = record.proof() == null ? null : record.proof().blanked();
    return list == null || !record.event().is(AuditKind.ERASURE)
        ? List.of()
        : Decoder.whole(list, "record of an erasure", in -> in.list(MAX_RECORDS, Blanked::read));
  }

  private static Blanked read(Decoder in) {
    return new Blanked(in.number(), in.fixed(Label.HASH_LENGTH));
  }
}

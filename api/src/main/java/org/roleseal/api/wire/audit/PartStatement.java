package org.roleseal.api.wire.audit;

import java.util.List;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;

/**
 * A side's word that it gave out these records for an archive. It vouches for those that lack their
 * names, since the erasure that blanked one may lie in a later archive.
 *
 * @param from what the first record follows
 * @param checkpoint the signed one at the last record
 * @param fingerprint covers each record as it reads in the archive
 */
public record PartStatement(ChainTip from, Bytes checkpoint, Bytes fingerprint, boolean names) {
  public static Bytes fingerprintOf(List<AuditRecord> records) {
    return Label.AUDIT_ARCHIVE.hash(
        records.stream().map(RecordForm::fingerprint).toArray(Bytes[]::new));
  }

  public ChainTip through(OrganisationId organisation) {
    return Checkpoint.verify(checkpoint, organisation, from.side()).tip();
  }

  public Bytes sign(SigningKey side) {
    Encoder tip =
        new Encoder().flag(from.side() == Side.GATEWAY).number(from.number()).bytes(from.hash());
    return Statement.sign(
        side, Label.ARCHIVE_PART, tip.bytes(checkpoint).fixed(fingerprint).flag(names));
  }

  static PartStatement read(Decoder in) {
    ChainTip from =
        new ChainTip(in.flag() ? Side.GATEWAY : Side.AUTHORITY, in.number(), in.bytes());
    return new PartStatement(from, in.bytes(), in.fixed(Label.HASH_LENGTH), in.flag());
  }
}

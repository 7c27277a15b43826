package org.roleseal.ejb.audit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Function;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.audit.ArchivePart;
import org.roleseal.api.wire.audit.ArchiveRequest;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Checkpoint;
import org.roleseal.api.wire.audit.PartStatement;
import org.roleseal.api.wire.audit.RecordForm;
import org.roleseal.api.wire.audit.SignedPart;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.siem.SiemFeed;
import org.roleseal.persistence.audit.ChainRecords;
import org.roleseal.persistence.audit.RecordSearch;

/** Gives out either side's records for an archive, and prunes those that were given out. */
@ApplicationScoped
public class Archiving {
  @Inject private Recorder recorder;
  @Inject private SiemFeed siem;
  @Inject private Transactions transactions;

  /** Outside any transaction. */
  public ArchivePart part(
      ChainRecords chain,
      OrganisationId organisation,
      ArchiveRequest request,
      Function<PartStatement, SignedPart> sign) {
    Bytes checkpoint = request.through().signed();
    ChainTip through = Checkpoint.verify(checkpoint, organisation, chain.side()).tip();
    List<AuditRecord> records = read(chain, request.after(), through);
    if (!request.names()) {
      records = records.stream().map(RecordForm::withoutNames).toList();
    }
    ChainTip from = chain.tipAt(request.after()).orElseThrow(Archiving::notInTheTrail);
    var statement =
        new PartStatement(from, checkpoint, PartStatement.fingerprintOf(records), request.names());
    SignedPart signed = sign.apply(statement);
    Event archived =
        new Event(AuditKind.TRAIL_ARCHIVED)
            .detail(request.names() ? "with names" : "without names")
            .detail(range(from, through));
    recorder.append(chain, List.of(archived));
    return new ArchivePart(signed, records);
  }

  /** Deletes the records of a part, with which the chain must begin. */
  public void prune(ChainRecords chain, OrganisationId organisation, SignedPart signed) {
    PartStatement part = signed.verify(organisation);
    ChainTip through = part.through(organisation);
    if (siem.awaits(chain, through.number())) {
      throw Refusal.conflict(
          "The SIEM does not have all of these records yet: prune once its feed has caught up.");
    }
    transactions.run(
        () -> {
          if (!chain.prune(part.from(), through, part.checkpoint())) {
            throw Refusal.conflict(
                ("The %s's audit trail does not begin with the archive's records %d to %d: prune"
                        + " any earlier archive first, or make a new one.")
                    .formatted(chain.side().word(), part.from().number() + 1, through.number()));
          }
          Event pruned = new Event(AuditKind.TRAIL_PRUNED).detail(range(part.from(), through));
          recorder.append(chain, List.of(pruned));
        });
  }

  /** Who had access to what is held may rest on any record of either side. */
  public static Refusal onHold() {
    return Refusal.notAllowed(
        "The audit trail is not pruned while anything is on hold: see 'holds list'.");
  }

  private static List<AuditRecord> read(ChainRecords chain, long after, ChainTip through) {
    RecordSearch search = new RecordSearch().after(after).through(through.number());
    List<AuditRecord> records = chain.find(search, ArchivePart.MAX_RECORDS + 1);
    if (records.size() > ArchivePart.MAX_RECORDS) {
      throw Refusal.tooLarge(
          "A part of an archive has at most %d records: end it at an earlier checkpoint."
              .formatted(ArchivePart.MAX_RECORDS));
    } else if (records.isEmpty() || !ChainTip.of(records.getLast()).equals(through)) {
      throw notInTheTrail();
    }
    return records;
  }

  private static Refusal notInTheTrail() {
    return Refusal.conflict(
        "The audit trail does not have these records, as after pruning: archive it again.");
  }

  private static String range(ChainTip from, ChainTip through) {
    return "from record " + (from.number() + 1) + " " + through.words();
  }
}

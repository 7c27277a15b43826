package org.roleseal.ejb.authority.erasure;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.erasure.ErasureInfo;
import org.roleseal.api.erasure.ErasureReceipt;
import org.roleseal.api.protocol.Receipts;
import org.roleseal.api.wire.erasure.ErasedEntry;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.api.wire.erasure.Warrant;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.TypedNames;
import org.roleseal.ejb.authority.AuthoritySecrets;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.database.DatabaseFiles;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.seam.message.AuthorityCall;
import org.roleseal.ejb.seam.message.EverPartners;
import org.roleseal.ejb.seam.message.PreparedErasure;
import org.roleseal.persistence.Scrubbing;
import org.roleseal.persistence.audit.Mention;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.SafeguardCopies;
import org.roleseal.persistence.authority.SafeguardEntity;
import org.roleseal.settings.Settings;

/** Answers the gateway about erasures and holds. */
@ApplicationScoped
public class Attesting {
  @Inject private SafeguardCopies copies;
  @Inject private Safekeeping safekeeping;
  @Inject private Changes changes;
  @Inject private LastRevisions revisions;
  @Inject private AgreementRecords agreements;
  @Inject private Keyring keyring;
  @Inject private Settings settings;
  @Inject private DatabaseFiles databases;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  /** Keeps nothing, as the erasure may yet be refused. */
  public PreparedErasure prepare(AuthorityCall.PrepareErasure call) {
    Warrant warrant = call.warrant();
    if (warrant == null) {
      checkWarranted(call.entries(), List.of(), null);
    } else {
      checkWarranted(call.entries(), warrant.reasons(), warrant.signed());
    }
    var names = new TypedNames(call.files(), call.folders());
    return new PreparedErasure(
        revisions.of(call.entries()),
        copies.mentions(names::areIn).stream().map(Mention::number).toList());
  }

  public EverPartners keep(Safeguards given, @Nullable Bytes warrant) {
    given.erasures().forEach(one -> checkWarranted(one.entries(), one.reasons(), warrant));
    changes.run(
        change -> transactions.durably(Side.AUTHORITY, () -> safekeeping.take(change, given)));
    scrub(/* quickly= */ true);
    return new EverPartners(agreements.all().stream().map(AgreementEntity::introduction).toList());
  }

  /** What was erased, by whom and why is this side's record. The rest is the gateway's word. */
  public ErasureReceipt sign(ErasureInfo progress) {
    SafeguardEntity copy =
        copies
            .find(progress.id())
            .filter(one -> !one.read().erasures().isEmpty())
            .orElseThrow(
                () ->
                    Refusal.unreachable(
                        "The authority has yet to hear of this erasure: ask for its receipt in a"
                            + " minute."));
    Erasure erasure = copy.read().erasures().getFirst();
    var info =
        new ErasureInfo(
            erasure.id(),
            erasure.time(),
            erasure.by(),
            erasure.reason(),
            erasure.fileIds().size(),
            erasure.ids(Erasure.ItemKind.HEADERS).size(),
            progress.storeEmptied(),
            progress.databasesRewritten() && copy.rewritten(),
            progress.partners());
    AuthoritySecrets secrets = keyring.secrets();
    var receipt =
        new ErasureReceipt(
            settings.organisation(),
            secrets.id().toString(),
            info,
            erasure.fileIds(),
            clock.instant().truncatedTo(ChronoUnit.SECONDS),
            Bytes.EMPTY);
    return Receipts.sign(receipt, secrets.signingKey());
  }

  /** Refuses entries and reasons that no administrator or manager has asked to erase. */
  private void checkWarranted(
      List<ErasedEntry> entries, List<Erasure.ErasedItem> reasons, @Nullable Bytes signed) {
    if (entries.isEmpty() && reasons.isEmpty()) {
      return;
    } else if (signed == null) {
      throw Refusal.invalid(
          "An erasure in a space or of reasons needs a warrant: get one from POST"
              + " /authority/erasure-warrants.");
    }
    new Warrant(signed, reasons).verify(keyring.secrets().id(), entries);
  }

  /** Rids the database's files of blanked records, and of the text of lifted holds. */
  void scrub(boolean quickly) {
    List<String> waiting = copies.awaitingRewrite();
    if (!waiting.isEmpty()) {
      Scrubbing.Outcome outcome = databases.scrub(Side.AUTHORITY, quickly);
      if (outcome != Scrubbing.Outcome.LATER) {
        waiting.forEach(id -> copies.markRewritten(id, outcome == Scrubbing.Outcome.DONE));
      }
    }
  }
}

package org.roleseal.ejb.gateway.erasure;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.logging.Logger;
import org.roleseal.api.Side;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.DatabaseFiles;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.files.StoreTasks;
import org.roleseal.ejb.gateway.holds.HoldChanges;
import org.roleseal.ejb.seam.AuthorityLink;
import org.roleseal.persistence.Scrubbing;
import org.roleseal.persistence.gateway.ErasureEntity;
import org.roleseal.persistence.gateway.ErasureNoticeRecords;
import org.roleseal.persistence.gateway.ErasureRecords;
import org.roleseal.persistence.gateway.ErasureRecords.Step;
import org.roleseal.persistence.gateway.PartnerRecords;
import org.roleseal.persistence.gateway.StoreTaskRecords;
import org.roleseal.persistence.gateway.TraceRecords;

/**
 * The steps that follow an erasure's transaction. Each can be repeated, and all are taken once more
 * a minute later, since a request that was under way may have recorded a name meanwhile. Call them
 * outside any transaction.
 */
@ApplicationScoped
public class Aftermath {
  private static final Logger LOG = Logger.getLogger(Aftermath.class.getName());

  static final Duration AGAIN_AFTER = Duration.ofMinutes(1);

  @Inject private ErasureRecords records;
  @Inject private ErasureNoticeRecords notices;
  @Inject private TraceRecords traces;
  @Inject private StoreTaskRecords storeTasks;
  @Inject private PartnerRecords partners;
  @Inject private StoreTasks tasks;
  @Inject private Mentions mentions;
  @Inject private HoldChanges holds;
  @Inject private DatabaseFiles databases;
  @Inject private AuthorityLink authority;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  /** The steps on this side, as far as a request can wait for them. */
  void atOnce(String key) {
    if (clear(key) && scrub(/* quickly= */ true) == Scrubbing.Outcome.DONE) {
      records.mark(key, Step.REWRITTEN);
    }
  }

  /** The database is rewritten once for all that are due. */
  void finishDue() {
    List<String> due = storeTasks.isStoreHeld() ? List.of() : records.due(clock.instant());
    due.forEach(key -> records.postpone(key, clock.instant().plus(AGAIN_AFTER)));
    List<String> cleared = due.stream().filter(this::clear).toList();
    Scrubbing.Outcome outcome =
        cleared.isEmpty() ? Scrubbing.Outcome.LATER : scrub(/* quickly= */ false);
    if (outcome == Scrubbing.Outcome.DONE) {
      cleared.forEach(key -> records.mark(key, Step.REWRITTEN));
    }
    if (outcome != Scrubbing.Outcome.LATER) {
      cleared.forEach(key -> records.mark(key, Step.FINISHED));
    }
  }

  /** Gives the authority its copies, and learns from it whom to tell. */
  void copy() {
    // First, so that the authority is rid of a lifted hold's text before it rewrites its database.
    holds.copy();
    for (String id : records.uncopied()) {
      try {
        copy(records.withKey(id).orElseThrow());
      } catch (Refusal | DamagedException e) {
        LOG.warning(
            () ->
                "The authority has yet to get its copy of the erasure "
                    + id
                    + "; a timer tries again.");
      }
    }
  }

  /** Nothing can have been sealed to an organisation whose roles this gateway never saw. */
  private void copy(ErasureEntity row) {
    List<Bytes> introductions =
        authority.keep(Safeguards.of(row.erasure()), row.warrant()).introductions().stream()
            .filter(one -> partners.epochOfView(Introduction.verify(one).id()).isPresent())
            .toList();
    transactions.run(
        () -> {
          notices.owe(row.key(), introductions);
          records.mark(row.key(), Step.COPIED);
        });
  }

  /** Returns whether the store is rid of its objects. */
  private boolean clear(String key) {
    ErasureEntity row = records.withKey(key).orElseThrow();
    if (row.origin() != null) {
      traces.forgetPartners(row.erasure().fileIds());
    }
    mentions.blank(row);
    tasks.attempt(row.objects());
    boolean emptied =
        row.objects().stream().allMatch(object -> storeTasks.headerLength(object).isEmpty());
    if (emptied) {
      records.mark(key, Step.STORE_EMPTIED);
    }
    return emptied;
  }

  /** A backup reads the database as it was, which keeps the old rows alive. */
  private Scrubbing.Outcome scrub(boolean quickly) {
    return storeTasks.isStoreHeld()
        ? Scrubbing.Outcome.LATER
        : databases.scrub(Side.GATEWAY, quickly);
  }
}

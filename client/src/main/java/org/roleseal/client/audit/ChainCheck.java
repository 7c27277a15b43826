package org.roleseal.client.audit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.audit.Verification;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Checkpoint;
import org.roleseal.api.wire.audit.Gap;
import org.roleseal.api.wire.audit.RecordForm;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.Cursor;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.naming.OrganisationId;

/**
 * Verifies one side's audit chain in one pass. It hashes each record again, and compares the chain
 * with each checkpoint.
 */
final class ChainCheck {
  private final OrganisationId organisation;
  private final Side side;
  private final Cursor<SignedCheckpoint> checkpoints;
  private final List<Verification.Restore> restores = new ArrayList<>();
  private final ErasureCheck erasures = new ErasureCheck();
  private final BiConsumer<SignedCheckpoint, Checkpoint> onMatch;

  private PruningCheck pruning;

  /** The last record that is not checked, and whether the earlier checkpoint lies before that. */
  private Verification.Pruning unchecked;

  private ChainTip tip;
  private long lastMatched;

  /**
   * The first checkpoint that the records did not match. It is damage unless a later restore record
   * accounts for it.
   */
  private @Nullable String mismatch;

  private long lastMismatched;

  /** The number of the earlier checkpoint, if the chain still passes through it. */
  private long savedMatched;

  ChainCheck(
      OrganisationId organisation,
      Side side,
      Cursor<SignedCheckpoint> checkpoints,
      BiConsumer<SignedCheckpoint, Checkpoint> onMatch) {
    this.organisation = organisation;
    this.side = side;
    this.checkpoints = checkpoints;
    this.onMatch = onMatch;
    tip = ChainTip.empty(side);
    pruning = new PruningCheck(tip);
    unchecked = new Verification.Pruning(side, 0, false);
  }

  /** Where a server says that its chain begins. A record in the chain must bear that out. */
  ChainTip tipAt(TrailStart start) throws RolesealException {
    SignedCheckpoint signed = start.checkpoint();
    return signed == null ? ChainTip.empty(side) : verified(signed, "first").tip();
  }

  /** For a pruned chain, whose records between these two come from archives. */
  void beginAt(ChainTip archivedStart, ChainTip live) {
    tip = archivedStart;
    pruning = new PruningCheck(live);
  }

  /**
   * The chain must reach both checkpoints, so the caller fetches them before the first page of
   * records.
   */
  void run(
      Cursor<AuditRecord> records,
      Optional<SignedCheckpoint> latest,
      Optional<SignedCheckpoint> earlier)
      throws IOException {
    ChainTip signed = latest.isEmpty() ? tip : verified(latest.get(), "latest").tip();
    Checkpoint saved = earlier.isEmpty() ? null : verified(earlier.get(), "saved");
    passOverWhatIsPruned(saved);
    while (records.hasNext()) {
      follow(records.next(), signed);
      if (saved != null && saved.tip().equals(tip)) {
        savedMatched = tip.number();
      }
      compareStored();
      if (signed.number() == tip.number()) {
        compare(signed);
      }
    }
    if (saved != null && saved.tip().number() != savedMatched) {
      attributeToRestore(saved);
    }
    if (mismatch != null) {
      throw damaged(mismatch);
    } else if (tip.number() < signed.number()) {
      throw cutOff(signed);
    }
    Optional<String> unexplained = erasures.damage().or(pruning::damage);
    if (unexplained.isPresent()) {
      throw damaged(unexplained.get());
    }
  }

  Optional<Verification.Pruning> pruning() {
    return Optional.of(unchecked).filter(some -> some.through() > 0);
  }

  List<Verification.Erasure> erasures() {
    return erasures.erasures();
  }

  List<Verification.Restore> restores() {
    return restores;
  }

  /** The restores that lost signed records, and that the earlier checkpoint does not cover. */
  List<Verification.Restore> newLosses() {
    return restores.stream()
        .filter(one -> one.lostSigned() && one.record() > savedMatched)
        .toList();
  }

  private void passOverWhatIsPruned(@Nullable Checkpoint saved) throws IOException {
    boolean hidden = saved != null && saved.tip().number() < tip.number();
    if (saved != null && (hidden || saved.tip().equals(tip))) {
      savedMatched = saved.tip().number();
    }
    unchecked = new Verification.Pruning(side, tip.number(), hidden);
    lastMatched = tip.number();
    while (checkpoints.hasNext() && checkpoints.peek().number() <= tip.number()) {
      checkpoints.next();
    }
  }

  private void follow(AuditRecord record, ChainTip latest) throws IOException {
    if (record.event().is(AuditKind.RESTORED)) {
      Optional<Gap> gap = Gap.in(record).filter(found -> found.kept().equals(tip));
      boolean lost = gap.isPresent() && crossGap(gap.get(), latest);
      restores.add(new Verification.Restore(side, record.number(), record.time(), lost));
    }
    ChainTip next = tip.extend(RecordForm.digest(record));
    if (record.number() != next.number()) {
      throw damaged(
          "record %d is missing, and record %d is in its place"
              .formatted(next.number(), record.number()));
    } else if (!ChainTip.of(record).equals(next)) {
      throw damaged("record %d has been changed or moved".formatted(next.number()));
    }
    tip = next;
    erasures.follow(record, pruning.isPruned(record));
    pruning.follow(record);
  }

  /** Returns whether signed records are lost in the gap. */
  private boolean crossGap(Gap gap, ChainTip latest) throws IOException {
    long from = tip.number();
    tip = gap.bridge();
    // No record was seen to lead to a checkpoint inside the gap, whatever its hash.
    while (checkpoints.hasNext() && checkpoints.peek().number() <= tip.number()) {
      noteMismatch(verified(checkpoints.next(), "stored").tip());
    }
    if (latest.number() > from && latest.number() <= tip.number()) {
      noteMismatch(latest);
    }
    boolean lost = mismatch != null || tip.number() > from;
    if (lastMismatched <= gap.signed().number()) {
      mismatch = null;
    }
    return lost;
  }

  private void compareStored() throws IOException {
    while (checkpoints.hasNext() && checkpoints.peek().number() <= tip.number()) {
      SignedCheckpoint stored = checkpoints.next();
      Checkpoint signed = verified(stored, "stored");
      if (signed.tip().number() == tip.number()) {
        compare(signed.tip());
      }
      if (signed.tip().equals(tip)) {
        onMatch.accept(stored, signed);
      }
    }
  }

  /**
   * Compares the chain with a checkpoint. This finds a changed record even if the hashes after it
   * were made to fit.
   */
  private void compare(ChainTip signed) {
    if (signed.equals(tip)) {
      lastMatched = tip.number();
    } else {
      noteMismatch(signed);
    }
  }

  private void noteMismatch(ChainTip signed) {
    lastMismatched = Math.max(lastMismatched, signed.number());
    if (mismatch == null) {
      mismatch =
          "from record %d to record %d it is not what was signed"
              .formatted(lastMatched + 1, signed.number());
    }
  }

  /**
   * The chain does not match the saved checkpoint. That is damage, unless a restore came after the
   * checkpoint.
   */
  private void attributeToRestore(Checkpoint saved) throws RolesealException {
    for (int i = 0; i < restores.size(); i++) {
      Verification.Restore restore = restores.get(i);
      if (restore.time().isAfter(saved.time())) {
        restores.set(i, new Verification.Restore(side, restore.record(), restore.time(), true));
        return;
      }
    }
    throw tip.number() < saved.tip().number()
        ? cutOff(saved.tip())
        : damaged(
            "record %d or one before it has been rewritten since the saved checkpoint"
                .formatted(saved.tip().number()));
  }

  private RolesealException cutOff(ChainTip signed) {
    return damaged(
        "it is cut off before record %d, and a checkpoint shows that it had %d"
            .formatted(tip.number() + 1, signed.number()));
  }

  private Checkpoint verified(SignedCheckpoint checkpoint, String which) throws RolesealException {
    String fault =
        "the %s checkpoint at record %d is not one that this organisation signed"
            .formatted(which, checkpoint.number());
    try {
      Checkpoint signed = Checkpoint.verify(checkpoint.signed(), organisation, side);
      if (signed.tip().number() != checkpoint.number()) {
        throw damaged(fault);
      }
      return signed;
    } catch (DamagedException e) {
      throw Failures.caused(damaged(fault), e);
    }
  }

  private RolesealException damaged(String cause) {
    return new RolesealException.Damaged(
        "The "
            + side.word()
            + "'s audit trail does not verify: "
            + cause
            + ". Keep a copy of its database, and tell the operator.");
  }
}

package org.roleseal.client.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Named;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.audit.Verification;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Checkpoint;
import org.roleseal.api.wire.audit.Gap;
import org.roleseal.api.wire.audit.NewRecord;
import org.roleseal.client.port.Cursor;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;

/**
 * A chain of five records, signed at the second and the fifth, that is then put back to its third.
 */
class ChainCheckTest {
  private static final Instant SIGNED = Instant.parse("2031-03-01T12:00:00Z");
  private static final Instant LATER = SIGNED.plusSeconds(60);

  private final SigningKey key = SigningKey.generate();
  private final List<AuditRecord> records = new ArrayList<>();
  private final List<SignedCheckpoint> checkpoints = new ArrayList<>();
  private ChainTip tip = ChainTip.empty(Side.AUTHORITY);
  private ChainTip second;
  private ChainTip fifth;

  @BeforeEach
  void writeAndPutBack() {
    second = write(2, "first").sign(SIGNED);
    fifth = write(3, "first").sign(SIGNED);
    records.subList(3, 5).clear();
    tip = ChainTip.of(records.getLast());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 4})
  void aRestoreOwnsUpToTheSignedRecordsThatItLost(int writtenSince) throws IOException {
    write(writtenSince, "since");
    restore(new Gap(tip, fifth), LATER).write(1, "after").sign(LATER);
    assertThat(check(null).newLosses())
        .extracting(Verification.Restore::record)
        .containsExactly(Math.max(5L, 3 + writtenSince) + 1);
    assertThat(check(checkpoints.getFirst()).newLosses()).hasSize(1);
    ChainCheck accepted = check(checkpoints.getLast());
    assertThat(accepted.newLosses()).isEmpty();
    assertThat(accepted.restores()).hasSize(1);
  }

  @Test
  void aRestoreExcusesNoCheckpointAfterTheOneThatItNames() {
    write(3, "since");
    restore(new Gap(tip, second), LATER);
    assertThatThrownBy(() -> check(null))
        .hasMessageContaining("from record 3 to record 5 it is not what was signed");
  }

  @Test
  void theRecordsBeforeAGapAreStillCovered() {
    Gap gap = new Gap(tip, fifth);
    records.removeLast();
    tip = second;
    write(1, "rewritten").restore(gap, LATER).sign(LATER);
    assertThatThrownBy(() -> check(null)).hasMessageContaining("record 4 is missing");
  }

  @Test
  void onlyARestoreAfterTheSavedCheckpointExplainsItsLoss() throws IOException {
    SignedCheckpoint saved = checkpoints.removeLast();
    ChainTip kept = tip;
    append(AuditKind.RESTORED, "from a backup", LATER);
    assertThat(check(saved).newLosses()).hasSize(1);
    records.removeLast();
    tip = kept;
    append(AuditKind.RESTORED, "from a backup", SIGNED.minusSeconds(1));
    assertThatThrownBy(() -> check(saved)).hasMessageContaining("cut off before record 5");
  }

  private ChainCheckTest write(int count, String detail) {
    for (int i = 0; i < count; i++) {
      append(AuditKind.GRANT, detail, SIGNED);
    }
    return this;
  }

  private ChainCheckTest restore(Gap gap, Instant time) {
    tip = gap.bridge();
    append(AuditKind.RESTORED, "from a backup; " + gap.words(), time);
    return this;
  }

  private void append(AuditKind kind, String detail, Instant time) {
    records.add(
        tip.next(
            time,
            NewRecord.of(
                new AuditEvent(
                    kind.word(),
                    null,
                    Named.SYSTEM,
                    null,
                    List.of(),
                    null,
                    null,
                    null,
                    null,
                    detail),
                null,
                null)));
    tip = ChainTip.of(records.getLast());
  }

  private ChainTip sign(Instant time) {
    checkpoints.add(new SignedCheckpoint(tip.number(), new Checkpoint(tip, time, null).sign(key)));
    return tip;
  }

  private ChainCheck check(SignedCheckpoint saved) throws IOException {
    var check =
        new ChainCheck(
            OrganisationId.ofSigningKey(key.verifyingKey().value()),
            Side.AUTHORITY,
            cursor(checkpoints),
            (_, _) -> {});
    check.run(cursor(records), Optional.of(checkpoints.getLast()), Optional.ofNullable(saved));
    return check;
  }

  private static <T> Cursor<T> cursor(List<T> items) {
    return new Cursor<>(_ -> new Page<>(items, null));
  }
}

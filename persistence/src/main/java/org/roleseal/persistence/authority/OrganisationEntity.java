package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/** The organisation's one row. Every change locks it, which puts all changes in one order. */
@Entity
@Table(name = "organisation")
public class OrganisationEntity {
  static final int ID = 1;

  @Id private int id;
  private Bytes sealedSecrets;
  private Bytes introduction;
  private @Nullable Bytes gatewayCertificate;
  private @Nullable Bytes transportKey;
  private long epoch;
  private long generation;
  private Instant currentUntil;
  private long outboxSequence;
  private long resynchronised;
  private @Nullable String recoveryKey;

  private @Nullable Instant synchronised;

  protected OrganisationEntity() {}

  public OrganisationEntity(Bytes sealedSecrets, long generation) {
    this.id = ID;
    this.sealedSecrets = sealedSecrets;
    this.generation = generation;
    this.introduction = Bytes.EMPTY;
    this.currentUntil = Instant.EPOCH;
  }

  public Bytes sealedSecrets() {
    return sealedSecrets;
  }

  public Bytes introduction() {
    return introduction;
  }

  public void introduce(Bytes introduction) {
    this.introduction = introduction;
  }

  public @Nullable Bytes gatewayCertificate() {
    return gatewayCertificate;
  }

  /** The key that the gateway has named for the present generation, if it has yet. */
  public @Nullable Bytes transportKey() {
    return transportKey;
  }

  public void certifyGateway(Bytes certificate, Bytes transportKey) {
    this.gatewayCertificate = certificate;
    this.transportKey = transportKey;
  }

  public long epoch() {
    return epoch;
  }

  /** Epochs rise with the clock, so that a restored authority never uses one again. */
  public long nextEpoch(Instant now) {
    epoch = Math.max(epoch + 1, now.toEpochMilli());
    return epoch;
  }

  public long nextOutboxSequence(Instant now) {
    outboxSequence = Math.max(outboxSequence + 1, now.toEpochMilli());
    return outboxSequence;
  }

  public long outboxSequence() {
    return outboxSequence;
  }

  /** Goes past what the gateway had applied before this authority was put back. */
  public void overtake(long applied) {
    outboxSequence = Math.max(outboxSequence, applied);
    epoch = Math.max(epoch, applied);
  }

  /** The sequence at which the gateway was last sent the whole state. */
  public long resynchronised() {
    return resynchronised;
  }

  public void noteResynchronised() {
    resynchronised = outboxSequence;
  }

  public long generation() {
    return generation;
  }

  /** Generations rise with the clock too. The transport key goes, as an intruder may have it. */
  public long nextGeneration(Instant now) {
    transportKey = null;
    generation = Math.max(generation + 1, now.toEpochMilli());
    return generation;
  }

  public Instant currentUntil() {
    return currentUntil;
  }

  public void keepCurrent(Instant until) {
    currentUntil = until;
  }

  /** The age recipient that the board names, if any. */
  public @Nullable String recoveryKey() {
    return recoveryKey;
  }

  public void nameRecoveryKey(@Nullable String recipient) {
    recoveryKey = recipient;
  }

  /** When the last complete reading of the directory began. */
  public @Nullable Instant synchronised() {
    return synchronised;
  }

  /** False if another node has applied a later reading, which this one must not undo. */
  public boolean acceptReading(Instant began, Instant now) {
    // A time in the future comes from a clock that was wrong, and must not hold readings up.
    if (synchronised != null && synchronised.isAfter(began) && !synchronised.isAfter(now)) {
      return false;
    }
    synchronised = began;
    return true;
  }
}

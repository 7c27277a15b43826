package org.roleseal.persistence.gateway;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/** The gateway's one row: how far it has followed its authority's outbox. */
@Entity
@Table(name = "gateway")
public class GatewayEntity {
  /** The epoch in force, and the authority's last word on it; both null before the first. */
  public record Heard(long epoch, @Nullable Bytes currency, @Nullable Instant time) {}

  static final int ID = 1;

  @Id private int id = ID;
  private long applied;

  @Column(name = "astray")
  private boolean outOfSync;

  private @Nullable Instant heard;
  private @Nullable Instant inStep;
  private boolean approval;
  private long epoch;
  private long generation;
  private @Nullable Bytes currency;
  private @Nullable Bytes sealedSigningKey;
  private @Nullable Bytes sealedTransportKey;

  protected GatewayEntity() {}

  public long applied() {
    return applied;
  }

  public void advanceTo(long sequence) {
    applied = sequence;
  }

  public @Nullable Instant heard() {
    return heard;
  }

  public void hear(Instant now) {
    heard = now;
    inStep = now;
  }

  /** As {@link #heard}, but it stays when the gateway is closed. */
  public @Nullable Instant inStep() {
    return inStep;
  }

  /** Whether the authority last said that enrolment is by approval. */
  public boolean approval() {
    return approval;
  }

  public void keepApproval(boolean approval) {
    this.approval = approval;
  }

  /** Whether it waits to be sent the whole state. */
  public boolean outOfSync() {
    return outOfSync;
  }

  public void markOutOfSync() {
    outOfSync = true;
    heard = null;
  }

  /** It stays closed until the board arrives, which comes last. */
  public void restart() {
    outOfSync = false;
    currency = null;
  }

  public long epoch() {
    return epoch;
  }

  public void enter(long epoch) {
    this.epoch = epoch;
  }

  public @Nullable Bytes currency() {
    return currency;
  }

  public void renew(Bytes currency) {
    this.currency = currency;
  }

  public @Nullable Bytes sealedSigningKey() {
    return sealedSigningKey;
  }

  /** Null until the first delivery, also after an upgrade from release 1. */
  public @Nullable Bytes sealedTransportKey() {
    return sealedTransportKey;
  }

  public void keepTransportKey(Bytes key) {
    sealedTransportKey = key;
  }

  /** That of the board under which its signing key and its transport key were made. */
  public long generation() {
    return generation;
  }

  public void keepSigningKey(Bytes key, long generation) {
    sealedSigningKey = key;
    this.generation = generation;
  }
}

package org.roleseal.persistence.history;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** One side's one row. The operator's commands write it, and the server only reads it. */
@Entity
@Table(name = "key_history")
public class KeyHistoryEntity {
  public static final int ID = 1;

  /** Whether a quantum computer could get the sealing key out of a backup. */
  public enum SealingKeyState {
    UNEXPOSED,
    /** Release 1 kept no record of its backups, and made them all to classical keys. */
    OF_RELEASE_1,
    BACKED_UP
  }

  @SuppressWarnings("UnusedVariable") // It is only the key.
  @Id
  private int id;

  @Enumerated(EnumType.STRING)
  private SealingKeyState sealingKey = SealingKeyState.UNEXPOSED;

  private long exposedGeneration;
  private long backedUpGeneration;

  protected KeyHistoryEntity() {}

  public SealingKeyState sealingKey() {
    return sealingKey;
  }

  /** The latest generation whose keys are in a backup to a classical key, or 0. */
  public long exposedGeneration() {
    return exposedGeneration;
  }

  /** The latest generation whose keys are in any finished backup, or 0. */
  public long backedUpGeneration() {
    return backedUpGeneration;
  }
}

package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** The latest backup of one generation to one kind of key. Only the backup command writes it. */
@Entity
@Table(name = "backup_note")
public class BackupNoteEntity {
  @Id private String id;
  private Instant made;
  private long generation;
  private boolean postQuantum;

  protected BackupNoteEntity() {}

  public Instant made() {
    return made;
  }

  /** The backup holds the secrets of this generation and of all before it. */
  public long generation() {
    return generation;
  }

  /** Whether it is encrypted to hybrid keys. */
  public boolean postQuantum() {
    return postQuantum;
  }
}

package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;

/** Two changes of a space that follow each other, though their numbers lie apart. */
@Entity
@Table(name = "space_gap")
@IdClass(GapEntity.Key.class)
public class GapEntity {
  /** At most one gap comes before a change. */
  public record Key(String spaceId, long nextChange) implements Serializable {}

  @Id private String spaceId;
  @Id private long nextChange;

  @SuppressWarnings("UnusedVariable") // Queries read it.
  private long lastChange;

  protected GapEntity() {}

  GapEntity(String spaceId, long lastChange, long nextChange) {
    this.spaceId = spaceId;
    this.lastChange = lastChange;
    this.nextChange = nextChange;
  }
}

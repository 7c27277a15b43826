package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** What is kept of someone who gets notices. */
@Entity
@Table(name = "recipient")
public class RecipientEntity {
  @Id private String userId;
  private boolean administrator;
  private Instant cleared;

  protected RecipientEntity() {}

  RecipientEntity(String userId) {
    this.userId = userId;
    this.cleared = Instant.EPOCH;
  }

  public String userId() {
    return userId;
  }

  /** Whether they were one when that was last seen. */
  public boolean administrator() {
    return administrator;
  }

  /** The time through which they have cleared their notices. */
  public Instant cleared() {
    return cleared;
  }

  public void seeAsAdministrator(boolean today) {
    administrator = today;
  }

  public void clearThrough(Instant time) {
    if (time.isAfter(cleared)) {
      cleared = time;
    }
  }
}

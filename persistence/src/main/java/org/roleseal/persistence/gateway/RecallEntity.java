package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A capsule that does not open for its readers. */
@Entity
@Table(name = "recall")
public class RecallEntity {
  @Id private String capsuleId;

  @SuppressWarnings("UnusedVariable") // Only queries read it.
  private Instant made;

  /**
   * Whether the owner recalled this header, or replaced it by sharing again. This is never lifted.
   */
  private boolean byOwner;

  private boolean byAdministrator;

  protected RecallEntity() {}

  RecallEntity(String capsuleId, Instant now) {
    this.capsuleId = capsuleId;
    this.made = now.truncatedTo(ChronoUnit.SECONDS);
  }

  String capsuleId() {
    return capsuleId;
  }

  boolean isBy(Recaller who) {
    return who == Recaller.OWNER ? byOwner : byAdministrator;
  }

  void add(Recaller who) {
    byOwner |= who == Recaller.OWNER;
    byAdministrator |= who == Recaller.ADMINISTRATOR;
  }

  void liftAdministrators() {
    byAdministrator = false;
  }
}

package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;

/**
 * A sign-in or a whole Keycloak session whose tokens are refused, or a sign-in that is spared from
 * the bar of its session.
 */
@Entity
@Table(name = "barred_session")
public class BarredSessionEntity {
  @Id private String id;
  private Instant heard;

  @SuppressWarnings("UnusedVariable") // Only queries read it.
  private boolean spared;

  protected BarredSessionEntity() {}

  BarredSessionEntity(String id, Instant heard, boolean spared) {
    this.id = id;
    this.heard = heard;
    this.spared = spared;
  }

  /**
   * Notes that the bar was sent again. Every change of the user repeats it, so the time is updated
   * at most once a day. A bar is never lifted.
   */
  void hearAgain(Instant time, boolean stillSpared) {
    spared &= stillSpared;
    if (heard.isBefore(time.minus(Duration.ofDays(1)))) {
      heard = time;
    }
  }

  public String id() {
    return id;
  }
}

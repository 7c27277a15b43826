package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/**
 * Records until when one user may have sealed files to one partner, with the keys that they were
 * given.
 */
@Entity
@Table(name = "sender")
public class SenderEntity {
  @Id private String id;
  private Instant until;

  protected SenderEntity() {}

  SenderEntity(String id, Instant until) {
    this.id = id;
    this.until = until;
  }

  Instant until() {
    return until;
  }
}

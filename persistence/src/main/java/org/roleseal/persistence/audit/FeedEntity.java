package org.roleseal.persistence.audit;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** The number up to which the SIEM is known to have one stream of records or checkpoints. */
@Entity
@Table(name = "audit_feed")
@SuppressWarnings("UnusedVariable") // It is found by its stream.
public class FeedEntity {
  @Id private String stream;
  private long delivered;

  protected FeedEntity() {}

  FeedEntity(String stream, long delivered) {
    this.stream = stream;
    this.delivered = delivered;
  }

  long delivered() {
    return delivered;
  }
}

package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.roleseal.crypto.Bytes;

/** The authority's latest refresh of one capsule. Losing it costs only another refresh. */
@Entity
@Table(name = "refresh")
@SuppressWarnings("UnusedVariable") // The time is read by a query.
public class RefreshEntity {
  @Id private String capsuleId;
  private Instant made;
  private Bytes refreshed;

  protected RefreshEntity() {}

  RefreshEntity(Bytes capsuleId, Bytes refreshed, Instant now) {
    this.capsuleId = capsuleId.hex();
    this.made = now;
    this.refreshed = refreshed;
  }

  Bytes refreshed() {
    return refreshed;
  }
}

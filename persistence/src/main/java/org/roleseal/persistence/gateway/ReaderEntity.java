package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/** A user, as far as the gateway knows them. */
@Entity
@Table(name = "reader")
public class ReaderEntity {
  @Id private String id;
  private String name;
  private boolean revoked;
  private Bytes grants;
  private @Nullable Instant tokensFrom;

  protected ReaderEntity() {}

  public ReaderEntity(
      String id, String name, boolean revoked, Bytes grants, @Nullable Instant tokensFrom) {
    this.id = id;
    this.name = name;
    this.revoked = revoked;
    this.grants = grants;
    this.tokensFrom = tokensFrom;
  }

  public String id() {
    return id;
  }

  public String name() {
    return name;
  }

  public boolean revoked() {
    return revoked;
  }

  /** Returns the grants as JSON. */
  public Bytes grants() {
    return grants;
  }

  public @Nullable Instant tokensFrom() {
    return tokensFrom;
  }

  void become(ReaderEntity newer) {
    name = newer.name;
    revoked = newer.revoked;
    grants = newer.grants;
    tokensFrom = newer.tokensFrom;
  }
}

package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A {@link Fact}, with the time for which it held. */
@Entity
@Table(name = "past_fact")
@SuppressWarnings("UnusedVariable") // Queries read the fields.
public class FactEntity {
  @Id private long id;
  private String scope;

  @Enumerated(EnumType.STRING)
  private Fact.Kind kind;

  private long roleId;
  private String detail;
  private Instant since;
  private @Nullable Instant ends;
  private @Nullable Instant closed;

  protected FactEntity() {}

  FactEntity(long id, Fact fact, Instant since, @Nullable Instant closed) {
    this.id = id;
    this.scope = fact.scope();
    this.kind = fact.kind();
    this.roleId = fact.role().value();
    this.detail = fact.detail();
    this.ends = fact.ends();
    this.since = since;
    this.closed = closed;
  }
}

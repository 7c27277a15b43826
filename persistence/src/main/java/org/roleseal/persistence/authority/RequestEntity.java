package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.RequestState;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;

/** A user's request for a role, which may be one of a space's two. */
@Entity
@Table(name = "access_request")
public class RequestEntity {
  @Id private String id;
  private String userId;
  private long roleId;
  private String askedAs;
  private boolean edits;
  private String reason;
  private @Nullable Instant until;
  private Instant asked;
  private @Nullable String closedBy;
  private @Nullable Instant closed;
  private @Nullable String note;

  @Enumerated(EnumType.STRING)
  private RequestState state;

  protected RequestEntity() {}

  public RequestEntity(
      String userId,
      RoleEntity role,
      boolean edits,
      String reason,
      @Nullable Instant until,
      Instant now) {
    this.id = Ids.random();
    this.userId = userId;
    this.roleId = role.id().value();
    this.askedAs = role.isOfSpace() ? role.spaceName() : role.name();
    this.edits = edits;
    this.reason = reason;
    this.until = until;
    this.asked = now;
    this.state = RequestState.PENDING;
  }

  public String id() {
    return id;
  }

  public String userId() {
    return userId;
  }

  public RoleId role() {
    return new RoleId(roleId);
  }

  /** The name that the role or space had then. */
  public String askedAs() {
    return askedAs;
  }

  public boolean edits() {
    return edits;
  }

  public String reason() {
    return reason;
  }

  public @Nullable Instant until() {
    return until;
  }

  public Instant asked() {
    return asked;
  }

  public RequestState state() {
    return state;
  }

  public @Nullable String closedBy() {
    return closedBy;
  }

  public @Nullable Instant closed() {
    return closed;
  }

  public @Nullable String note() {
    return note;
  }

  public boolean isPending() {
    return state == RequestState.PENDING;
  }

  public void endAt(Instant end) {
    until = end;
  }

  public void close(
      RequestState outcome, @Nullable String by, @Nullable String words, Instant now) {
    state = outcome;
    closedBy = by;
    note = words;
    closed = now;
  }
}

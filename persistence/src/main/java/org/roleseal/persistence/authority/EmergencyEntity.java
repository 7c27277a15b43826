package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;

/** One time that a user took a role. It outlasts the grant, so that it can be reviewed. */
@Entity
@Table(name = "emergency")
public class EmergencyEntity {
  @Id private String id;
  private String userId;
  private long roleId;
  private String eligible;
  private String reason;
  private Instant taken;
  private Instant until;
  private @Nullable String reviewedBy;
  private @Nullable Instant reviewed;
  private @Nullable String note;

  protected EmergencyEntity() {}

  public EmergencyEntity(
      String userId, RoleId role, String eligible, String reason, Instant taken, Instant until) {
    this.id = Ids.random();
    this.userId = userId;
    this.roleId = role.value();
    this.eligible = eligible;
    this.reason = reason;
    this.taken = taken;
    this.until = until;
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

  /** The name that the role which let them take it had then. */
  public String eligible() {
    return eligible;
  }

  public String reason() {
    return reason;
  }

  public Instant taken() {
    return taken;
  }

  public Instant until() {
    return until;
  }

  public @Nullable String reviewedBy() {
    return reviewedBy;
  }

  public @Nullable Instant reviewed() {
    return reviewed;
  }

  public @Nullable String note() {
    return note;
  }

  public boolean isRunning(Instant now) {
    return now.isBefore(until);
  }

  public void endAt(Instant end) {
    until = end;
  }

  public void review(String by, @Nullable String words, Instant now) {
    reviewedBy = by;
    note = words;
    reviewed = now;
  }
}

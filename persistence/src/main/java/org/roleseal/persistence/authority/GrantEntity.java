package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;

/**
 * A user's right to a role: direct, from a group, taken in an emergency, or several of those. Each
 * of their devices has a membership for it.
 */
@Entity
@Table(name = "role_grant")
public class GrantEntity {
  @Id private String id;
  private String userId;
  private long roleId;
  private boolean direct;
  private @Nullable Instant directUntil;
  private boolean fromGroup;
  private @Nullable Instant emergencyUntil;
  private boolean requested;
  private @Nullable Instant warned;

  // Follows from the three sources, and is kept for queries.
  private @Nullable Instant until;

  protected GrantEntity() {}

  /** The caller then says where it comes from. */
  public GrantEntity(String userId, RoleId role) {
    this.id = Ids.random();
    this.userId = userId;
    this.roleId = role.value();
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

  /** When the user loses the role; never, while a group gives it. */
  public @Nullable Instant until() {
    return until;
  }

  /** The end of the direct grant, whatever a group gives. */
  public @Nullable Instant directUntil() {
    return directUntil;
  }

  public boolean isDirect(Instant now) {
    return direct && (directUntil == null || now.isBefore(directUntil));
  }

  public boolean isFromGroup() {
    return fromGroup;
  }

  /** Whether the direct grant lasts to this end or, for null, has none. */
  public boolean isDirectThrough(@Nullable Instant end) {
    return direct && (directUntil == null || (end != null && !directUntil.isBefore(end)));
  }

  /** Whether they would hold the role without an emergency. */
  public boolean isOrdinary(Instant now) {
    return fromGroup || isDirect(now);
  }

  public boolean isEmergency(Instant now) {
    return emergencyUntil != null && now.isBefore(emergencyUntil);
  }

  /** The end of the emergency in which they last took the role, which may be past. */
  public @Nullable Instant emergencyUntil() {
    return emergencyUntil;
  }

  /** Whether the direct grant, as it is now, came from an approved request. */
  public boolean isRequested() {
    return requested;
  }

  /** When people were warned of the direct grant's present end. */
  public @Nullable Instant warned() {
    return warned;
  }

  public void warn(Instant now) {
    warned = now;
  }

  public void markRequested() {
    requested = true;
  }

  /**
   * Sets the end of an emergency or, for null, removes it, where another source still gives the
   * role.
   */
  public void holdInEmergency(@Nullable Instant end) {
    emergencyUntil = end;
    until = latestEnd();
  }

  public void grantDirectly(@Nullable Instant end) {
    if (!Objects.equals(end, directUntil)) {
      warned = null;
    }
    direct = true;
    directUntil = end;
    requested = false;
    until = latestEnd();
  }

  /** Removes the direct grant, where a group still gives the role. */
  public void dropDirect() {
    direct = false;
    directUntil = null;
    requested = false;
  }

  public void grantFromGroup() {
    fromGroup = true;
    until = null;
  }

  /** Removes the group's grant, where a direct grant or an emergency still gives the role. */
  public void dropGroup() {
    fromGroup = false;
    until = latestEnd();
  }

  public boolean hasEnded(Instant now) {
    return until != null && !now.isBefore(until);
  }

  private @Nullable Instant latestEnd() {
    return fromGroup || isDirectThrough(null)
        ? null
        : Stream.of(directUntil, emergencyUntil)
            .filter(Objects::nonNull)
            .max(Comparator.naturalOrder())
            .orElseThrow();
  }
}

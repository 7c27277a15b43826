package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;

/**
 * A user's right to a role: direct, from a group, or both. Each of their devices has a membership
 * for it.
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

  // Follows from the three above, and is kept for queries.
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

  public void grantDirectly(@Nullable Instant end) {
    direct = true;
    directUntil = end;
    until = fromGroup ? null : end;
  }

  /** Removes the direct grant, where a group still gives the role. */
  public void dropDirect() {
    direct = false;
    directUntil = null;
  }

  public void grantFromGroup() {
    fromGroup = true;
    until = null;
  }

  /** Removes the group's grant, where a direct grant still gives the role. */
  public void dropGroup() {
    fromGroup = false;
    until = directUntil;
  }

  public boolean hasEnded(Instant now) {
    return until != null && !now.isBefore(until);
  }
}

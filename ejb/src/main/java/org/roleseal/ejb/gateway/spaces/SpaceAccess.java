package org.roleseal.ejb.gateway.spaces;

import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.Epoch;

/** One user's right in one space, as it was when {@link SpaceRights} was asked. */
public record SpaceAccess(Epoch epoch, Space space, SpaceRight right) {
  public String id() {
    return space.id();
  }

  /** What its files are sealed to today. */
  public Policy policy() {
    return space.policy(epoch.organisation());
  }

  /** Refuses an archived space. */
  public SpaceAccess writable() {
    if (space.archived()) {
      throw Refusal.notAllowed(
          "The space "
              + Names.quote(space.name())
              + " is archived, and can only be read: ask one of its managers to open it again.");
    }
    return this;
  }
}

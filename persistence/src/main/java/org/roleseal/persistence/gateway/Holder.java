package org.roleseal.persistence.gateway;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.RoleId;

/** A user, with one device if that is theirs and active, and its live memberships. */
public record Holder(
    String name, boolean revoked, @Nullable Device device, List<Membership> memberships) {
  /**
   * The device that asks.
   *
   * @param kemKey as the authority gave it; a device of release 1 may have none yet
   */
  public record Device(String id, @Nullable Bytes kemKey, @Nullable Instant lastUsed) {}

  /**
   * One role that the device holds.
   *
   * @param issuedSeed the role's seed, wrapped to the device's KEM key if it has one
   */
  public record Membership(
      String id, RoleId role, long generation, Bytes sealedPub, @Nullable Bytes issuedSeed) {}
}

package org.roleseal.api.wire.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * All that a device needs to get the two shares of a format 2 stanza.
 *
 * @param role the role of the membership by which the device reads
 * @param seed that role's seed in this generation, wrapped to the device
 * @param path from that role down to one that the policy names; empty if it is named itself
 * @param refreshed the named role's share in this generation, if the file is of an earlier one
 * @param released the gateway's share, wrapped to the device
 */
public record Shares(
    String role,
    long generation,
    Bytes seed,
    List<Edge> path,
    @Nullable Bytes refreshed,
    Bytes released) {
  /** One step down the hierarchy. */
  public record Edge(String junior, Bytes token) {}
}

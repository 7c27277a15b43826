package org.roleseal.ejb.seam.message;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;

/**
 * All that the gateway knows of one user.
 *
 * @param generation the one that their Pubs belong to
 * @param barredSessions their sign-ins that were ended, and their Keycloak sessions that are closed
 * @param sparedSignIns their sign-ins that go on in a closed session; release 1 sent none
 * @param tokensFrom a token of theirs that has no session is refused if it is older
 */
public record UserState(
    String id,
    String name,
    boolean revoked,
    List<Grant> grants,
    long generation,
    List<DeviceState> devices,
    List<String> barredSessions,
    @Nullable List<String> sparedSignIns,
    @Nullable Instant tokensFrom) {
  /** A role that they hold, with or without a device. */
  public record Grant(String roleId, @Nullable Instant until) {}

  /**
   * One device, which may write and open only while it is active.
   *
   * @param dormant its state, if it is neither active nor revoked
   * @param kemKey its KEM public key; absent until a device of release 1 has added one
   */
  public record DeviceState(
      String id,
      boolean active,
      DeviceInfo.@Nullable DeviceState dormant,
      @Nullable Bytes kemKey,
      List<MembershipState> memberships) {}

  /**
   * One live membership.
   *
   * @param seed the role's seed of the user's generation, wrapped to the device's KEM key; absent
   *     if the device has no such key, or if release 1 began the generation
   */
  public record MembershipState(
      String id, String roleId, Secret pub, @Nullable Bytes seed, @Nullable Instant until) {}

  /** A membership that is sent after its user's state. */
  public record Rest(String deviceId, long generation, MembershipState membership) {}

  /** The number of its devices and memberships, each of which has a key. */
  public int keys() {
    return devices.stream().mapToInt(device -> 1 + device.memberships.size()).sum();
  }

  public UserState withoutMemberships() {
    return new UserState(
        id,
        name,
        revoked,
        grants,
        generation,
        devices.stream()
            .map(one -> new DeviceState(one.id, one.active, one.dormant, one.kemKey, List.of()))
            .toList(),
        barredSessions,
        sparedSignIns,
        tokensFrom);
  }

  /** What {@link #withoutMemberships} leaves out. */
  public Stream<Rest> rest() {
    return devices.stream()
        .flatMap(
            device -> device.memberships.stream().map(one -> new Rest(device.id, generation, one)));
  }
}

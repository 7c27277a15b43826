package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.ejb.authority.membership.DeviceDescription;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.ejb.seam.message.UserState;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.GenerationEntity;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.UserEntity;

/** What the gateway is told of users: their grants and devices, with each Pub and wrapped seed. */
@ApplicationScoped
public class UserStates {
  private static final int USERS_PER_UPDATE = 500;

  /** Each is over a kilobyte, and a delivery of several updates is held in memory a few times. */
  private static final int KEYS_PER_UPDATE = 1_000;

  /** Wraps the role seeds of one generation. One that release 1 began has none. */
  private record Seeds(long generation, Optional<MasterSeed> master, Instant now) {
    /**
     * Whoever records the seam gets what is wrapped here, whatever the gateway then refuses. So a
     * grant that has ended gets no seed, even before the heartbeat has removed it.
     */
    @Nullable Bytes issue(DeviceEntity device, GrantEntity grant) {
      Bytes key = device.kemKey();
      if (key == null || master.isEmpty() || !device.isActive() || grant.hasEnded(now)) {
        return null;
      }
      return master.get().role(grant.role()).issue(new KemPublicKey(key), generation);
    }
  }

  @Inject private Keyring keyring;
  @Inject private FormerIds formerIds;

  List<UserState> of(Change change, GenerationEntity generation) {
    var seeds = new Seeds(generation.id(), keyring.masterSeed(generation), change.now());
    // Whether a former id is barred follows from its successor, so it is sent along.
    return Stream.concat(change.users().stream(), formerIds.before(change.userIds()).stream())
        .map(user -> state(user, seeds))
        .toList();
  }

  /**
   * A user with more keys than an update takes is sent without memberships, and those follow. So
   * what was revoked goes first, and in between they hold less, never more.
   */
  static List<Update> inUpdates(List<UserState> users) {
    List<Update> updates = new ArrayList<>();
    List<UserState> together = new ArrayList<>();
    int keys = 0;
    for (UserState user : users) {
      if (together.size() == USERS_PER_UPDATE || keys + user.keys() > KEYS_PER_UPDATE) {
        flush(together, updates);
        keys = 0;
      }
      if (user.keys() > KEYS_PER_UPDATE) {
        updates.add(Update.ofUsers(List.of(user.withoutMemberships())));
        user.rest()
            .gather(Gatherers.windowFixed(KEYS_PER_UPDATE))
            .map(Update::ofMemberships)
            .forEach(updates::add);
      } else {
        together.add(user);
        keys += user.keys();
      }
    }
    flush(together, updates);
    return updates;
  }

  private static void flush(List<UserState> together, List<Update> updates) {
    if (!together.isEmpty()) {
      updates.add(Update.ofUsers(List.copyOf(together)));
      together.clear();
    }
  }

  private UserState state(Holdings holdings, Seeds seeds) {
    UserEntity user = holdings.user();
    return new UserState(
        user.id(),
        user.name(),
        formerIds.isBarred(user),
        holdings.grants().stream()
            .map(grant -> new UserState.Grant(grant.role().toString(), grant.until()))
            .toList(),
        seeds.generation(),
        holdings.devices().stream().map(device -> state(holdings, device, seeds)).toList(),
        holdings.barredSessions(),
        holdings.sparedSignIns(),
        user.tokensFrom());
  }

  private UserState.DeviceState state(Holdings holdings, DeviceEntity device, Seeds seeds) {
    return new UserState.DeviceState(
        device.id(),
        device.isActive(),
        device.isActive() || device.isRevoked() ? null : DeviceDescription.state(device),
        device.isActive() ? device.kemKey() : null,
        memberships(holdings, device, seeds));
  }

  private List<UserState.MembershipState> memberships(
      Holdings holdings, DeviceEntity device, Seeds seeds) {
    if (holdings.user().isSuspended()) {
      // The authority keeps their Pubs, to send again if they are enabled.
      return List.of();
    }
    return holdings.membershipsOf(device).stream()
        .map(
            m -> {
              GrantEntity grant = holdings.grant(m.role()).orElseThrow();
              return new UserState.MembershipState(
                  m.id(),
                  m.role().toString(),
                  keyring.encodedPub(m),
                  seeds.issue(device, grant),
                  grant.until());
            })
        .toList();
  }
}

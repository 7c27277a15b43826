package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.ejb.authority.membership.DeviceDescription;
import org.roleseal.ejb.seam.message.UserState;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.GenerationEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.UserEntity;

/** What the gateway is told of users: their grants and devices, with each Pub and wrapped seed. */
@ApplicationScoped
public class UserStates {
  @Inject private Keyring keyring;
  @Inject private FormerIds formerIds;

  List<UserState> of(Collection<Holdings> users, GenerationEntity generation) {
    MasterSeed seed = users.isEmpty() ? null : keyring.masterSeed(generation).orElse(null);
    return formerIds.addedTo(users).stream()
        .map(holdings -> state(holdings, generation.id(), seed))
        .toList();
  }

  private UserState state(Holdings holdings, long generation, @Nullable MasterSeed seed) {
    UserEntity user = holdings.user();
    return new UserState(
        user.id(),
        user.name(),
        formerIds.isBarred(user),
        holdings.grants().stream()
            .map(grant -> new UserState.Grant(grant.role().toString(), grant.until()))
            .toList(),
        generation,
        holdings.devices().stream()
            .map(
                device ->
                    new UserState.DeviceState(
                        device.id(),
                        device.isActive(),
                        dormancy(device),
                        device.isActive() ? device.kemKey() : null,
                        memberships(holdings, device, generation, seed)))
            .toList(),
        holdings.barredSessions(),
        holdings.sparedSignIns(),
        user.tokensFrom());
  }

  private static DeviceInfo.@Nullable DeviceState dormancy(DeviceEntity device) {
    return device.isActive() || device.isRevoked() ? null : DeviceDescription.state(device);
  }

  private List<UserState.MembershipState> memberships(
      Holdings holdings, DeviceEntity device, long generation, @Nullable MasterSeed seed) {
    if (holdings.user().isSuspended() || holdings.membershipsOf(device).isEmpty()) {
      // The authority keeps a suspended user's Pubs, to send again if they are enabled.
      return List.of();
    }
    Bytes stored = device.kemKey();
    KemPublicKey key = stored == null ? null : new KemPublicKey(stored);
    return holdings.membershipsOf(device).stream()
        .map(
            m ->
                new UserState.MembershipState(
                    m.id(),
                    m.role().toString(),
                    keyring.encodedPub(m),
                    seed == null || key == null ? null : seed.role(m.role()).issue(key, generation),
                    holdings.grant(m.role()).orElseThrow().until()))
        .toList();
  }
}

package org.roleseal.ejb.gateway;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.support.Memo;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Admission;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.ejb.seam.message.UserState;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.persistence.gateway.DeviceUseRecords;
import org.roleseal.persistence.gateway.Holder;
import org.roleseal.persistence.gateway.OpenRecords;
import org.roleseal.persistence.gateway.PubEntity;
import org.roleseal.persistence.gateway.ReaderDeviceEntity;
import org.roleseal.persistence.gateway.ReaderEntity;
import org.roleseal.persistence.gateway.ReaderRecords;

/** Who is a user here today, on which devices and in which roles. */
@ApplicationScoped
public class Readers {

  @Inject private Pairing pairing;
  @Inject private SealingKey sealingKey;
  @Inject private ReaderRecords records;
  @Inject private OpenRecords opens;
  @Inject private DeviceUseRecords uses;
  @Inject private InstantSource clock;

  public boolean isRevoked(String userId) {
    return records.find(userId).filter(ReaderEntity::revoked).isPresent();
  }

  public ReaderEntity active(String userId) {
    return unrevoked(records.find(userId).orElseThrow(Readers::unknown));
  }

  public void checkNotRevoked(String userId) {
    if (isRevoked(userId)) {
      throw revoked();
    }
  }

  /** Lets an active user's active device write. */
  public Holder checkDevice(String userId, String deviceId) {
    return check(opens.holder(userId, deviceId, clock.instant()).orElse(null));
  }

  /**
   * As {@link #checkDevice}, and notes the use. Never call it while holding a user's lock, as a
   * delivery locks devices before their users.
   */
  public void useDevice(String userId, String deviceId) {
    use(checkDevice(userId, deviceId));
  }

  /** As {@link #useDevice}, for a holder that was read already, or null if none was found. */
  public Holder use(@Nullable Holder found) {
    Holder holder = check(found);
    Holder.Device device = requireNonNull(holder.device());
    Instant now = clock.instant();
    if (!Admission.isSince(device.lastUsed(), now.minus(Admission.USE_PRECISION))) {
      uses.note(device.id(), now);
    }
    return holder;
  }

  private static Holder check(@Nullable Holder holder) {
    if (holder == null) {
      throw unknown();
    } else if (holder.revoked()) {
      throw revoked();
    } else if (holder.device() == null) {
      throw Refusal.notAllowed(
          "This device is not enrolled for you, has lapsed or was revoked: log in again.");
    }
    return holder;
  }

  /** The roles that a user holds on any device, without their juniors. */
  public Set<RoleId> roles(String userId) {
    return records.liveRoles(userId, clock.instant());
  }

  /** As {@link #roles}, but also for a user who has no device, as one who only ingests. */
  public Set<RoleId> granted(String userId) {
    return records.find(userId).stream()
        .flatMap(reader -> Stream.of(Json.read(reader.grants().toArray(), UserState.Grant[].class)))
        .filter(grant -> grant.until() == null || grant.until().isAfter(clock.instant()))
        .map(grant -> RoleId.parse(grant.roleId()))
        .collect(Collectors.toSet());
  }

  public Pub pub(Holder.Membership membership) {
    return Pub.decode(
        pairing,
        sealingKey.open(SealedColumn.GATEWAY_PUB.place(membership.id()), membership.sealedPub()));
  }

  List<Receipt.DeviceUse> takeUses() {
    return uses.takeUnreported().entrySet().stream()
        .map(use -> new Receipt.DeviceUse(use.getKey(), use.getValue()))
        .toList();
  }

  void replace(List<UserState> users) {
    List<ReaderDeviceEntity> devices = new ArrayList<>();
    List<PubEntity> pubs = new ArrayList<>();
    for (UserState user : users) {
      user.barredSessions().forEach(records::bar);
      if (user.sparedSignIns() != null) {
        user.sparedSignIns().forEach(records::spare);
      }
      for (UserState.DeviceState state : user.devices()) {
        ReaderDeviceEntity device = new ReaderDeviceEntity(state.id(), user.id(), state.active());
        device.dormant(state.dormant());
        device.keepKemKey(state.kemKey());
        devices.add(device);
        state.memberships().forEach(m -> pubs.add(row(device, user.generation(), m)));
      }
    }
    records.replace(
        users.stream()
            .map(
                user ->
                    new ReaderEntity(
                        user.id(),
                        user.name(),
                        user.revoked(),
                        Bytes.of(Json.write(user.grants())),
                        user.tokensFrom()))
            .toList(),
        devices,
        pubs);
    // An open could not reach a deleted Pub there, but whoever breaks into this process could.
    Memo.forgetAll();
  }

  void add(UserState.Rest rest) {
    records.add(
        row(records.device(rest.deviceId()).orElseThrow(), rest.generation(), rest.membership()));
  }

  private PubEntity row(ReaderDeviceEntity device, long generation, UserState.MembershipState m) {
    return new PubEntity(
        m.id(),
        device,
        RoleId.parse(m.roleId()),
        sealingKey.seal(SealedColumn.GATEWAY_PUB.place(m.id()), m.pub()),
        m.seed(),
        generation,
        m.until());
  }

  private static ReaderEntity unrevoked(ReaderEntity reader) {
    if (reader.revoked()) {
      throw revoked();
    }
    return reader;
  }

  private static Refusal unknown() {
    return Refusal.notAllowed("You have no enrolled device: log in first.");
  }

  private static Refusal revoked() {
    return Refusal.notAllowed(
        "Your access to this organisation was revoked: ask an administrator.");
  }
}

package org.roleseal.ejb.gateway;

import static org.mockito.Mockito.spy;

import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Wiring;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.audit.Recorder;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.federation.Senders;
import org.roleseal.ejb.seam.message.UserState;
import org.roleseal.persistence.audit.ChainRecords;
import org.roleseal.persistence.gateway.GatewayEntity;
import org.roleseal.persistence.gateway.OpenRecords;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.RecallRecords;
import org.roleseal.persistence.gateway.Recaller;
import org.roleseal.persistence.nonce.NonceRecords;

/** A hospital's gateway with its real rules and its real queries of readers and recalls. */
public final class TestGateway {
  public static final Instant PAST = Instant.parse("2020-01-01T00:00:00Z");
  public static final Instant FUTURE = Instant.parse("9000-01-01T00:00:00Z");

  public final Wiring beans = new Wiring();
  public final TestOrganisation home = new TestOrganisation("hospital");
  public final TestOrganisation partner = new TestOrganisation("institute");
  public final List<Event> recorded = new ArrayList<>();
  public Instant leaseEnd = FUTURE;

  private final Map<String, Map<String, UserState.DeviceState>> devices = new HashMap<>();
  private final Map<String, List<UserState.Grant>> grants = new HashMap<>();
  private final Set<String> revoked = new HashSet<>();

  public TestGateway() {
    beans.settings(Map.of("boardValidity", Duration.ofHours(24)));
    beans.put(SealingKey.class, new SealingKey(Secret.random(SealingKey.LENGTH)));
    beans.put(
        Gateway.class,
        new Gateway() {
          @Override
          public Standing standing() {
            return new Standing(home.epoch(), Bytes.EMPTY, leaseEnd, Instant.now());
          }

          @Override
          public Optional<Standing> standing(GatewayEntity.Heard row) {
            return Optional.of(standing());
          }
        });
    beans.put(
        Recorder.class,
        new Recorder() {
          @Override
          public void append(ChainRecords chain, List<Event> events) {
            recorded.addAll(events);
          }
        });
    beans.put(EntityManager.class, TestDatabase.emptied());
    beans.put(ReaderRecords.class, spy(beans.real(ReaderRecords.class)));
    Stream.of(RecallRecords.class, OpenRecords.class, NonceRecords.class).forEach(beans::real);
    Stream.of(Trail.class, Readers.class, Senders.class).forEach(beans::real);
  }

  /** Gives a user another device, which holds these roles, and returns its id. */
  public String enrol(String userId, RoleId... roles) {
    return enrolWith(userId, KemKeyPair.generate().publicKey(), roles);
  }

  /** The key is null for a device of release 1. */
  public String enrolWith(String userId, KemPublicKey kemKey, RoleId... roles) {
    String id = Ids.random();
    List<UserState.MembershipState> memberships =
        Stream.of(roles)
            .map(
                role ->
                    new UserState.MembershipState(
                        membership(id, role),
                        role.toString(),
                        new Pub(Pairings.best().g2()).encode(),
                        kemKey == null
                            ? null
                            : home.seed(home.generation).role(role).issue(kemKey, home.generation),
                        null))
            .toList();
    devicesOf(userId)
        .put(
            id,
            new UserState.DeviceState(
                id, true, null, kemKey == null ? null : kemKey.value(), memberships));
    grants.put(
        userId, Stream.of(roles).map(role -> new UserState.Grant(role.toString(), null)).toList());
    deliver(userId);
    return id;
  }

  public static String membership(String deviceId, RoleId role) {
    return deviceId.substring(0, 16) + role;
  }

  public void grant(String userId, RoleId role, Instant until) {
    grants.put(userId, List.of(new UserState.Grant(role.toString(), until)));
    deliver(userId);
  }

  /** Leaves their Pubs, so that only the rule can refuse. */
  public void revoke(String userId) {
    revoked.add(userId);
    grants.remove(userId);
    deliver(userId);
  }

  /** Leaves its Pubs too. */
  public void revokeDevice(String userId, String deviceId) {
    devicesOf(userId)
        .compute(
            deviceId,
            (_, was) ->
                new UserState.DeviceState(deviceId, false, null, was.kemKey(), was.memberships()));
    deliver(userId);
  }

  public void recall(RoleStanza stanza) {
    beans.get(RecallRecords.class).recall(stanza.capsuleId(), Recaller.OWNER);
  }

  private Map<String, UserState.DeviceState> devicesOf(String userId) {
    return devices.computeIfAbsent(userId, _ -> new HashMap<>());
  }

  private void deliver(String userId) {
    var user =
        new UserState(
            userId,
            userId,
            revoked.contains(userId),
            grants.getOrDefault(userId, List.of()),
            home.generation,
            List.copyOf(devicesOf(userId).values()),
            List.of(),
            List.of(),
            null);
    beans.get(ReaderRecords.class).settle();
    beans.get(Readers.class).replace(List.of(user));
  }
}

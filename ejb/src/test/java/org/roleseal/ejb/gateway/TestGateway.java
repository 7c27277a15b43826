package org.roleseal.ejb.gateway;

import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.when;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Wiring;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.audit.Recorder;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.federation.Senders;
import org.roleseal.ejb.seam.message.UserState;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.persistence.audit.ChainRecords;
import org.roleseal.persistence.gateway.PubEntity;
import org.roleseal.persistence.gateway.ReaderDeviceEntity;
import org.roleseal.persistence.gateway.ReaderEntity;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.RecallRecords;

/** A hospital's gateway with its real rules, and mocks for its database and its authority. */
public final class TestGateway {
  public static final Instant PAST = Instant.parse("2020-01-01T00:00:00Z");
  public static final Instant FUTURE = Instant.parse("9000-01-01T00:00:00Z");

  public final Wiring beans = new Wiring();
  public final TestOrganisation home = new TestOrganisation("hospital");
  public final TestOrganisation partner = new TestOrganisation("institute");
  public final List<Event> recorded = new ArrayList<>();
  public Instant leaseEnd = FUTURE;

  private final SealingKey sealingKey = new SealingKey(Secret.random(SealingKey.LENGTH));
  private final ReaderRecords records = beans.get(ReaderRecords.class);
  private final List<PubEntity> pubs = new ArrayList<>();
  private final Map<String, String> deviceOwners = new HashMap<>();
  private final Map<Bytes, Instant> recalled = new HashMap<>();

  public TestGateway() {
    beans.settings(Map.of("boardValidity", Duration.ofHours(24)));
    beans.put(SealingKey.class, sealingKey);
    beans.put(
        Gateway.class,
        new Gateway() {
          @Override
          public Standing standing() {
            return new Standing(home.epoch(), Bytes.EMPTY, leaseEnd);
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
    when(records.livePubs(any(), any()))
        .thenAnswer(
            call ->
                pubs.stream()
                    .filter(pub -> pub.membershipId().startsWith(call.getArgument(0) + "/"))
                    .toList());
    when(records.holder(any(), any(), any()))
        .thenAnswer(call -> holder(call.getArgument(0), call.getArgument(1)));
    when(records.standings(any())).thenAnswer(call -> standings(call.getArgument(0)));
    when(beans.get(RecallRecords.class).recalledAmong(any())).thenReturn(recalled);
    Stream.of(Trail.class, Readers.class, Recalls.class, Senders.class).forEach(beans::real);
  }

  /** Gives a user another device, which holds these roles, and returns its id. */
  public String enrol(String userId, RoleId... roles) {
    know(userId, false, null, roles);
    var device = new ReaderDeviceEntity(Ids.random(), userId, true);
    deviceOwners.put(device.id(), userId);
    for (RoleId role : roles) {
      String id = membership(userId, role);
      Bytes sealed =
          sealingKey.seal(
              SealedColumn.GATEWAY_PUB.place(id), new Pub(Pairings.best().g2()).encode());
      pubs.add(new PubEntity(id, device, role, sealed, home.generation, null));
    }
    return device.id();
  }

  public static String membership(String userId, RoleId role) {
    return userId + "/" + role;
  }

  public void grant(String userId, RoleId role, Instant until) {
    know(userId, false, until, role);
  }

  /** Leaves their Pubs, so that only the rule can refuse. */
  public void revoke(String userId) {
    know(userId, true, null);
  }

  public void revokeDevice(String userId, String deviceId) {
    deviceOwners.remove(deviceId, userId);
  }

  public void recall(RoleStanza stanza) {
    recalled.put(stanza.capsuleId(), PAST);
    when(beans.get(RecallRecords.class).recalledAt(stanza.capsuleId()))
        .thenReturn(Optional.of(PAST));
  }

  private void know(String userId, boolean revoked, Instant until, RoleId... roles) {
    Bytes grants =
        Bytes.of(
            Json.write(
                Stream.of(roles)
                    .map(role -> new UserState.Grant(role.toString(), until))
                    .toList()));
    when(records.find(userId))
        .thenReturn(Optional.of(new ReaderEntity(userId, userId, revoked, grants, null)));
  }

  private Optional<ReaderRecords.Holder> holder(String userId, String deviceId) {
    ReaderDeviceEntity device =
        userId.equals(deviceOwners.get(deviceId))
            ? new ReaderDeviceEntity(deviceId, userId, true)
            : null;
    List<PubEntity> held = pubs.stream().filter(pub -> pub.deviceId().equals(deviceId)).toList();
    return records
        .find(userId)
        .map(user -> new ReaderRecords.Holder(user.name(), user.revoked(), device, held));
  }

  private ReaderRecords.Standings standings(Collection<String> userIds) {
    return new ReaderRecords.Standings(
        userIds.stream()
            .filter(id -> records.find(id).filter(ReaderEntity::revoked).isPresent())
            .collect(Collectors.toSet()),
        deviceOwners);
  }
}

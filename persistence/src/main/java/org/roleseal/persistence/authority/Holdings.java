package org.roleseal.persistence.authority;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.crypto.naming.RoleId;

/** One user with all that they hold. */
public record Holdings(
    UserEntity user,
    List<DeviceEntity> devices,
    List<GrantEntity> grants,
    List<MembershipEntity> memberships,
    List<SessionEntity> sessions) {
  public Optional<GrantEntity> grant(RoleId role) {
    return grants.stream().filter(grant -> grant.role().equals(role)).findAny();
  }

  public Optional<DeviceEntity> device(String id) {
    return devices.stream().filter(device -> device.id().equals(id)).findAny();
  }

  public List<MembershipEntity> membershipsOf(DeviceEntity device) {
    return memberships.stream()
        .filter(membership -> membership.deviceId().equals(device.id()))
        .toList();
  }

  public List<SessionEntity> sessionsOf(DeviceEntity device) {
    return sessions.stream().filter(session -> device.id().equals(session.deviceId())).toList();
  }

  public SharedSession sessionsIn(String sessionId) {
    return new SharedSession(
        sessions.stream().filter(session -> session.sessionId().equals(sessionId)).toList());
  }

  /** The keys of the sign-ins that were ended, and the sessions that are closed. */
  public List<String> barredSessions() {
    return shared().flatMap(SharedSession::barred).distinct().toList();
  }

  /** The keys of the sign-ins that go on in a closed session. */
  public List<String> sparedSignIns() {
    return shared().flatMap(SharedSession::spared).distinct().toList();
  }

  private Stream<SharedSession> shared() {
    return sessions.stream()
        .collect(Collectors.groupingBy(SessionEntity::sessionId, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(SharedSession::new);
  }
}

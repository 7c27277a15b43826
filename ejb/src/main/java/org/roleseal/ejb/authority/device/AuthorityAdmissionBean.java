package org.roleseal.ejb.authority.device;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Admission;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.SignInKey;
import org.roleseal.persistence.authority.DeviceRecords;
import org.roleseal.persistence.authority.NoticeRecords;
import org.roleseal.persistence.authority.SessionEntity;
import org.roleseal.persistence.authority.SessionRecords;
import org.roleseal.persistence.authority.SharedSession;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.settings.Settings;

/**
 * Stops, before any route of the authority, the tokens that a sign-out or a revocation has
 * overtaken. It notes the sign-in and the device of all others.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class AuthorityAdmissionBean {
  private static final int MAX_AGENT_LENGTH = 255;

  @Inject private Settings settings;
  @Inject private Callers callers;
  @Inject private UserRecords users;
  @Inject private DeviceRecords devices;
  @Inject private SessionRecords signIns;
  @Inject private NoticeRecords recipients;
  @Inject private SignOuts signOuts;
  @Inject private SignInLocks locks;
  @Inject private Changes changes;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  /**
   * Returns only if the request may go on.
   *
   * @param deviceId the device that the request names, if any
   * @param agent its {@code User-Agent}
   */
  public void admit(@Nullable String deviceId, @Nullable String agent) {
    Caller caller = callers.current();
    String session = caller.session();
    Optional<UserEntity> user = users.find(caller.id());
    Admission.checkAge(callers.issued(), clock.instant());
    if (user.filter(UserEntity::isSuspended).isPresent()) {
      throw Refusal.notAllowed(
          "Your account was disabled or deleted in the directory: ask an administrator.");
    } else if (session == null) {
      Admission.checkProgram(callers.issued(), user.map(UserEntity::tokensFrom).orElse(null));
    } else {
      admitSession(caller, SignInKey.parse(session), agent);
    }
    Admission.checkOverseer(caller, users::isRevoked);
    if (deviceId != null) {
      Admission.noteIfPossible(() -> noteDevice(caller, deviceId));
    }
  }

  private void admitSession(Caller caller, SignInKey key, @Nullable String agent) {
    SharedSession session = signIns.in(key.session());
    boolean known = !session.named(key).isEmpty();
    String client = callers.client();
    Instant authenticated = callers.authenticated();
    if (!session.admits(key, authenticated)) {
      throw known ? Admission.barredSession() : Admission.closedSession();
    } else if (!known && session.isClosed()) {
      changes.run(change -> signOuts.spare(change, caller.named(), key, client, authenticated));
    }
    Instant fresh = Admission.lastUseToKeep(settings, clock.instant());
    if (own(session, key).filter(one -> !one.lastSeen().isBefore(fresh)).isEmpty()) {
      Runnable note = () -> transactions.run(() -> noteSignIn(caller, key, agent));
      Admission.noteIfPossible(() -> locks.alone(key, note));
      if (caller.administrator()) {
        Admission.noteIfPossible(() -> noteAdministrator(caller));
      }
    }
  }

  private Optional<SessionEntity> own(SharedSession session, SignInKey key) {
    String client = callers.client();
    return session.named(key).stream().filter(one -> one.isThrough(client)).findFirst();
  }

  private void noteSignIn(Caller caller, SignInKey key, @Nullable String agent) {
    Instant now = clock.instant();
    SessionEntity signIn =
        own(signIns.in(key.session()), key)
            .orElseGet(
                () -> signIns.add(new SessionEntity(key, caller.named(), callers.client(), now)));
    signIns.noteSeen(signIn, caller.name(), agent == null ? null : shortened(agent), now);
    // A browser names no device in its requests.
    if (signIn.deviceId() != null) {
      devices.noteUse(signIn.deviceId(), now);
    }
  }

  /** Keycloak does not let the server list the administrators, and some mail is for them. */
  private void noteAdministrator(Caller caller) {
    transactions.run(() -> recipients.recipient(caller.id()).seeAsAdministrator(true));
  }

  private void noteDevice(Caller caller, String deviceId) {
    Instant fresh = Admission.lastUseToKeep(settings, clock.instant());
    devices
        .find(deviceId)
        .filter(device -> device.userId().equals(caller.id()))
        .filter(device -> device.lastUsed() == null || device.lastUsed().isBefore(fresh))
        .ifPresent(_ -> transactions.run(() -> devices.noteUse(deviceId, clock.instant())));
  }

  private static String shortened(String agent) {
    String text = Names.printable(agent);
    return text.substring(0, Math.min(text.length(), MAX_AGENT_LENGTH));
  }
}

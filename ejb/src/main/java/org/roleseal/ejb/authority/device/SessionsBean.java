package org.roleseal.ejb.authority.device;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.SessionState;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Admission;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.directory.DirectorySession;
import org.roleseal.ejb.authority.directory.DirectorySessions;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.SignInKey;
import org.roleseal.persistence.authority.SessionEntity;
import org.roleseal.persistence.authority.SessionRecords;
import org.roleseal.persistence.authority.SharedSession;
import org.roleseal.persistence.authority.UserRecords;

/**
 * Keeps the sign-ins in step with Keycloak's sessions, and goes on trying while Keycloak is down.
 */
@Singleton
@Startup
@DependsOn("InitBean")
@PermitAll
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class SessionsBean {
  private static final Logger LOG = Logger.getLogger(SessionsBean.class.getName());
  private static final Pattern SESSION_ID = Pattern.compile("\\p{Graph}{1,255}");
  private static final Duration QUIET_TIME = Duration.ofHours(6);

  @Inject private SessionRecords records;
  @Inject private UserRecords users;
  @Inject private DirectorySessions directory;
  @Inject private SessionEndings endings;
  @Inject private Changes changes;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  @Schedule(second = "*/10", minute = "*", hour = "*", persistent = false)
  public void endBarred() {
    try {
      records.toEnd().stream().map(SessionEntity::sessionId).distinct().forEach(endings::finish);
    } catch (Refusal e) {
      LOG.warning("Keycloak has yet to end a barred session; its tokens are refused meanwhile.");
    }
  }

  /**
   * Whether a sign-in was ended, or would need the password. Anyone may ask, as only those who hold
   * its tokens know its key.
   */
  public SessionState state(String signIn) {
    SignInKey key = SignInKey.parse(signIn);
    return new SessionState(
        SESSION_ID.matcher(signIn).matches()
            && !records.in(key.session()).admits(key, Instant.EPOCH));
  }

  /** Adds the user's sessions that have not been seen here, and notes those that have run out. */
  public void compare(Named user) {
    // Read first, so that one which begins meanwhile is not taken for gone.
    List<SessionEntity> known = records.of(user.id());
    List<DirectorySession> online = directory.online(user.id());
    List<DirectorySession> offline = directory.offline(user.id());
    for (SessionEntity signIn : known) {
      boolean onlineOnly = signIn.isLive() && SessionEntity.CONSOLE.equals(signIn.client());
      boolean gone = !has(online, signIn) && (onlineOnly || !has(offline, signIn));
      if (gone != signIn.isGone()) {
        transactions.run(() -> records.noteGone(signIn, gone ? clock.instant() : null));
      }
    }
    online.forEach(
        session -> transactions.run(() -> addIf(SessionsBean::isUnlisted, user, session)));
    offline.forEach(
        session -> transactions.run(() -> addIf(one -> one.signIns().isEmpty(), user, session)));
  }

  /** Forgets the sign-ins whose tokens can no longer be taken. */
  @Schedule(minute = "17", hour = "*/6", persistent = false)
  public void sweep() {
    Instant now = clock.instant();
    try {
      changes.run(
          change -> {
            records.forgetGoneBefore(now.minus(Admission.BAR_LIFE));
            // The gateway forgets a bar that is not repeated, and Keycloak still has these
            // sessions.
            users.holdings(records.usersWithBarsInUse()).forEach(change::publish);
          });
      records.usersUnseenSince(now.minus(QUIET_TIME)).forEach(this::compare);
    } catch (Refusal e) {
      LOG.warning("Old sign-ins are not swept yet; the next sweep tries again.");
    }
  }

  /** Whether its browser could enter the console, with no sign-in of its own to show for it. */
  private static boolean isUnlisted(SharedSession session) {
    return !session.isClosed()
        && session.signIns().stream()
            .allMatch(one -> one.state() == SessionEntity.State.ENDED && !one.isGone());
  }

  private static boolean has(List<DirectorySession> sessions, SessionEntity signIn) {
    return sessions.stream().anyMatch(session -> session.id().equals(signIn.sessionId()));
  }

  private void addIf(Predicate<SharedSession> missing, Named user, DirectorySession session) {
    if (missing.test(records.in(session.id()))) {
      Map<String, String> clients = Objects.requireNonNullElse(session.clients(), Map.of());
      String client = clients.values().stream().sorted().findFirst().orElse(null);
      var signIn =
          new SessionEntity(
              new SignInKey(session.id(), null),
              user,
              client,
              Instant.ofEpochMilli(session.start()));
      records.noteSeen(
          records.add(signIn), user.name(), null, Instant.ofEpochMilli(session.lastAccess()));
    }
  }
}

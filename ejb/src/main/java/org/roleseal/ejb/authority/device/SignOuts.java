package org.roleseal.ejb.authority.device;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.ejb.access.Admission;
import org.roleseal.ejb.authority.Change;
import org.roleseal.persistence.SignInKey;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.SessionEntity;
import org.roleseal.persistence.authority.SessionRecords;
import org.roleseal.persistence.authority.SharedSession;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/** Ends sign-ins within a change, so that both sides refuse their tokens when it returns. */
@ApplicationScoped
public class SignOuts {
  @Inject private UserRecords users;
  @Inject private SessionRecords records;
  @Inject private InstantSource clock;

  /** Ends a sign-in at its own request, and leaves alone what shares its session. */
  void leave(Change change, Named user, SignInKey key) {
    record(change, user, holdings(change, user), key).leave(key, change.now());
  }

  /** Ends a sign-in from outside, so the browser that confirmed it is signed out too. */
  void end(Change change, Named by, Named user, SignInKey key) {
    record(change, by, holdings(change, user), key).bar(key, change.now());
  }

  /** Lets a new sign-in into a closed session, and tells the gateway before it is used. */
  void spare(
      Change change, Named user, SignInKey key, @Nullable String client, Instant authenticated) {
    Holdings holdings = holdings(change, user);
    SharedSession session = holdings.sessionsIn(key.session());
    if (!session.admits(key, authenticated)) {
      throw Admission.closedSession();
    } else if (session.named(key).isEmpty()) {
      records.add(holdings, new SessionEntity(key, user, client, change.now()));
    }
  }

  /** Ends all that is known of the user, which for a program is the tokens that it has got. */
  void endAll(Change change, Named by, Named user) {
    Holdings holdings = holdings(change, user);
    holdings.sessions().stream()
        .map(SessionEntity::key)
        .distinct()
        .forEach(key -> record(change, by, holdings, key));
    holdings.sessions().forEach(one -> one.bar(change.now()));
    if (holdings.sessions().isEmpty()) {
      holdings.user().refuseTokensBefore(change.now());
      change.record(AuditKind.SIGN_OUT, holdings.user()).by(by).detail("every token so far");
    }
  }

  /**
   * Repeats a sign-out that a restore has lost, perhaps along with the sign-in and its user.
   *
   * @param session as the record names it; null for a program
   */
  public void again(Change change, Named user, @Nullable Named session) {
    Holdings holdings = holdings(change, user);
    if (session == null) {
      holdings.user().refuseTokensBefore(change.now());
    } else {
      SignInKey key = SignInKey.parse(session.id());
      sessionWith(holdings, key).bar(key, change.now());
    }
  }

  /** Records the end of a sign-in that is live, and gives its session. */
  private SharedSession record(Change change, Named by, Holdings holdings, SignInKey key) {
    SharedSession session = sessionWith(holdings, key);
    List<SessionEntity> own = session.named(key);
    if (own.stream().allMatch(SessionEntity::isLive)) {
      String name =
          own.stream().map(one -> nameOf(holdings, one)).collect(Collectors.joining(", "));
      change.record(AuditKind.SIGN_OUT, holdings.user()).by(by).device(key.toString(), name);
    }
    return session;
  }

  private static String nameOf(Holdings holdings, SessionEntity signIn) {
    return Optional.ofNullable(signIn.deviceId())
        .flatMap(holdings::device)
        .map(DeviceEntity::name)
        .orElse(Objects.requireNonNullElse(signIn.client(), "a sign-in"));
  }

  private SharedSession sessionWith(Holdings holdings, SignInKey key) {
    if (holdings.sessionsIn(key.session()).named(key).isEmpty()) {
      Named user = new Named(holdings.user().id(), holdings.user().name());
      records.add(holdings, new SessionEntity(key, user, null, clock.instant()));
    }
    return holdings.sessionsIn(key.session());
  }

  /** The gateway hears of a bar with its user's state, so one who has no account yet gets one. */
  private Holdings holdings(Change change, Named user) {
    if (users.find(user.id()).isEmpty()) {
      users.add(new UserEntity(user.id(), user.name()));
    }
    Holdings holdings = users.holdings(user.id()).orElseThrow();
    change.publish(holdings);
    return holdings;
  }
}

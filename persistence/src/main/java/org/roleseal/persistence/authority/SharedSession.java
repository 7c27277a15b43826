package org.roleseal.persistence.authority;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.roleseal.persistence.SignInKey;

/**
 * The sign-ins in one Keycloak session, which is one browser's. That session may outlive them, for
 * the company's other applications. So once the browser may be in other hands, the session is
 * <em>closed</em>: its sign-ins so far go on, but a new one needs the password again.
 */
public record SharedSession(List<SessionEntity> signIns) {
  /** Several, if more than one device has enrolled with the same tokens. */
  public List<SessionEntity> named(SignInKey key) {
    return signIns.stream().filter(one -> one.key().equals(key)).toList();
  }

  public boolean isClosed() {
    return closings().findAny().isPresent();
  }

  /**
   * Whether tokens with this key are taken.
   *
   * @param authenticated when the session's user last proved who they are
   */
  public boolean admits(SignInKey key, Instant authenticated) {
    List<SessionEntity> own = named(key);
    if (!own.isEmpty() || !isClosed()) {
      return own.stream().allMatch(SessionEntity::isLive);
    }
    // An offline token keeps the first time of authentication, so the console vouches for it.
    boolean reopened =
        signIns.stream().anyMatch(one -> one.isLive() && one.isInBrowser())
            || closings().allMatch(time -> time.getEpochSecond() <= authenticated.getEpochSecond());
    return reopened && key.nonce() != null;
  }

  /**
   * Ends a sign-in at its own request. One in the browser closes the session. One without a nonce
   * cannot be told from the session, which must then end.
   */
  public void leave(SignInKey key, Instant now) {
    if (key.nonce() == null) {
      bar(key, now);
    } else if (named(key).stream().anyMatch(SessionEntity::isInBrowser)) {
      inBrowser().forEach(one -> one.leave(now));
    } else {
      named(key).forEach(one -> one.leave(null));
    }
  }

  /** Ends a sign-in that may be in other hands, and with it the browser's that confirmed it. */
  public void bar(SignInKey key, Instant now) {
    Stream.concat(named(key).stream(), inBrowser()).forEach(one -> one.bar(now));
  }

  /** Those that Keycloak is believed to keep going. */
  public List<SessionEntity> staying() {
    return signIns.stream().filter(one -> one.isLive() && !one.isGone()).toList();
  }

  /** The keys whose tokens the gateway refuses. A session's own covers all but {@link #spared}. */
  Stream<String> barred() {
    return Stream.concat(
        signIns.stream().filter(one -> !one.isLive()).map(one -> one.key().toString()),
        signIns.stream().filter(one -> one.closed() != null).map(SessionEntity::sessionId));
  }

  Stream<String> spared() {
    return signIns.stream()
        .filter(one -> one.isLive() && isClosed())
        .map(one -> one.key().toString());
  }

  private Stream<SessionEntity> inBrowser() {
    return signIns.stream().filter(SessionEntity::isInBrowser);
  }

  private Stream<Instant> closings() {
    return signIns.stream().map(SessionEntity::closed).filter(Objects::nonNull);
  }
}

package org.roleseal.web;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.logging.Logger;
import org.roleseal.settings.Settings;

/**
 * Logs why tokens are refused. Anyone can send one, so a line has none of its text, and each reason
 * is logged at most once a minute.
 */
@ApplicationScoped
public class RefusedTokens {
  private static final Logger LOG = Logger.getLogger(RefusedTokens.class.getName());
  private static final Duration QUIET_TIME = Duration.ofMinutes(1);

  enum Reason {
    FORM("It is not a signed JWT."),
    ALGORITHM("Its algorithm is not one of RS, PS or ES with 256, 384 or 512."),
    ISSUER("Its issuer differs from the setting issuer: compare that with Keycloak's hostname."),
    TYPE("It is not a bearer access token."),
    EXPIRED("It has run out: if it is new, compare the clocks of this server and Keycloak."),
    SUBJECT(
        "It names no subject: its client needs the scope roleseal-identity, and a realm of"
            + " release 1 needs deploy/upgrade-realm for lightweight tokens."),
    SIGNATURE("It is not signed by a key that the realm lists, or that list cannot be fetched.");

    private final String words;

    Reason(String words) {
      this.words = words;
    }
  }

  @Inject private Settings settings;
  @Inject private InstantSource clock;

  private final ConcurrentMap<String, Instant> logged = new ConcurrentHashMap<>();

  /** For one that the container has refused, which does not say why. */
  void diagnose(String authorization) {
    note(
        reason(new UnverifiedToken(authorization), settings.issuer().toString(), clock.instant())
            .words);
  }

  /** The reason must be one of our own few sentences. */
  void note(String reason) {
    if (isDue(reason, clock.instant())) {
      LOG.info(() -> "A token was refused. " + reason + " Repeats are left out for a minute.");
    }
  }

  boolean isDue(String reason, Instant now) {
    Instant last = logged.putIfAbsent(reason, now);
    return last == null
        || (now.isAfter(last.plus(QUIET_TIME)) && logged.replace(reason, last, now));
  }

  static Reason reason(UnverifiedToken token, String issuer, Instant now) {
    UnverifiedToken.Claims claims = token.claims().orElse(null);
    if (claims == null) {
      return Reason.FORM;
    } else if (token.algorithm().isEmpty()) {
      return Reason.ALGORITHM;
    } else if (!issuer.equals(claims.iss())) {
      return Reason.ISSUER;
    } else if (!"Bearer".equals(claims.typ())) {
      return Reason.TYPE;
    } else if (claims.exp() == null || claims.exp() <= now.getEpochSecond()) {
      return Reason.EXPIRED;
    }
    return claims.sub() == null ? Reason.SUBJECT : Reason.SIGNATURE;
  }
}

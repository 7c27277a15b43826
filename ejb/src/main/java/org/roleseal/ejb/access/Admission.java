package org.roleseal.ejb.access;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.roleseal.ejb.Refusal;
import org.roleseal.settings.Settings;

/** The rules for a token that is valid in itself, which are the same on both sides. */
public final class Admission {
  /** Use is written down this rarely, so that a request is seldom a write. */
  public static final Duration USE_PRECISION = Duration.ofMinutes(10);

  /** How long a bar outlasts its Keycloak session. No token is taken for longer. */
  public static final Duration BAR_LIFE = Duration.ofDays(30);

  private static final Logger LOG = Logger.getLogger(Admission.class.getName());

  private Admission() {}

  /** A use before this is worth writing down again, well before a device in use could lapse. */
  public static Instant lastUseToKeep(Settings settings, Instant now) {
    return now.minus(Collections.min(List.of(USE_PRECISION, settings.deviceLife().dividedBy(10))));
  }

  public static boolean isSince(@Nullable Instant lastUse, Instant time) {
    return lastUse != null && lastUse.isAfter(time);
  }

  /** A request is served even if its note fails, as when the disk is full or another was first. */
  public static void noteIfPossible(Runnable note) {
    try {
      note.run();
    } catch (RuntimeException e) {
      LOG.log(Level.FINE, "A use was not written down; the next request tries again.", e);
    }
  }

  /** The bar of a session that was ended so long ago may have been forgotten. */
  public static void checkAge(Instant issued, Instant now) {
    if (issued.isBefore(now.minus(BAR_LIFE))) {
      throw Refusal.notSignedIn(
          "This token is more than " + BAR_LIFE.toDays() + " days old: get a new one.");
    }
  }

  /** Keycloak's realm roles outlast a revocation here, and would let their holder undo it. */
  public static void checkOverseer(Caller caller, Predicate<String> revoked) {
    if (caller.seesAll() && revoked.test(caller.id())) {
      throw Refusal.notAllowed(
          "Your access to this organisation was revoked: ask another administrator. If there is"
              + " none, Keycloak can make any other user one.");
    }
  }

  public static Refusal lapsedDevice() {
    return Refusal.notAllowed(
        "This device has lapsed, as it was not used for too long: log in again, and it reads all"
            + " that it did.");
  }

  public static Refusal barredSession() {
    return Refusal.notAllowed(
        "This sign-in was ended, as it was signed out or its device was revoked: log in again.");
  }

  public static Refusal closedSession() {
    return Refusal.notAllowed(
        "This sign-in was ended, or comes from a browser that has signed out of Roleseal: sign in"
            + " to the console there with your password, and log in again.");
  }

  /**
   * A program's token belongs to no session, so all that it got before it signed out, or one of its
   * devices was revoked, are refused. Its other devices fetch a new one by themselves.
   */
  public static void checkProgram(Instant issued, @Nullable Instant tokensFrom) {
    if (tokensFrom != null && issued.isBefore(tokensFrom)) {
      throw Refusal.notSignedIn(
          "This token is older than a sign-out of its user's, or the revocation of one of their"
              + " devices: get a new one.");
    }
  }
}

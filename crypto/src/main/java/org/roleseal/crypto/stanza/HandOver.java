package org.roleseal.crypto.stanza;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;

/**
 * An authority's word that one user's files are now another's. It is what lets a reader take a
 * header that the file's owner did not write.
 *
 * @param until it covers no header of a later date, so not what the leaver goes on to write
 */
public record HandOver(String fromId, String toId, Instant until) {
  /** How often one file can be handed on. */
  public static final int MAX_STEPS = 100;

  /** How far ahead of a gateway's clock the date of a header that it stores may be. */
  public static final Duration CLOCK_LEAD = Duration.ofHours(1);

  private static final Duration TIME_TO_CARRY_OUT = Duration.ofHours(1);

  public static HandOver issued(String fromId, String toId, Instant now) {
    return new HandOver(fromId, toId, now.plus(TIME_TO_CARRY_OUT).plus(CLOCK_LEAD));
  }

  public static HandOver verify(Bytes signed, OrganisationId origin) {
    return Statement.open(Label.HAND_OVER, signed)
        .from(origin)
        .read(in -> new HandOver(in.text(), in.text(), in.time()));
  }

  public Bytes sign(SigningKey authority) {
    return Statement.sign(
        authority, Label.HAND_OVER, new Encoder().text(fromId).text(toId).time(until));
  }

  public Instant issuedAt() {
    return until.minus(TIME_TO_CARRY_OUT).minus(CLOCK_LEAD);
  }

  /** Whether it covers every header that a gateway can have stored by now. */
  public boolean coversAllStoredBy(Instant now) {
    return !now.plus(CLOCK_LEAD).isAfter(until);
  }

  /** Whether the stanza's writer is this owner, or handed on to them by these steps in order. */
  public static boolean leadsTo(String ownerId, RoleStanza stanza, List<Bytes> signedSteps) {
    if (signedSteps.size() > MAX_STEPS) {
      throw new DamagedException(
          "The gateway lists more hand-overs than a file can have: tell an administrator.");
    }
    String holder = stanza.writer().userId();
    Instant since = stanza.contents().written();
    for (Bytes signed : signedSteps) {
      HandOver step = verify(signed, stanza.capsule().origin());
      if (!holder.equals(ownerId) && step.fromId.equals(holder) && !step.until.isBefore(since)) {
        holder = step.toId;
        since = step.until;
      }
    }
    return holder.equals(ownerId);
  }
}

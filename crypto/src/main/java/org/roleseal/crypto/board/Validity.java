package org.roleseal.crypto.board;

import java.time.Instant;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;

/**
 * An authority's signed statement that an epoch is current until a time, so a gateway cannot hold
 * back the next.
 */
public record Validity(long epoch, Instant until) {
  public static Validity verify(Bytes signed, OrganisationId organisation) {
    return Statement.open(Label.CURRENCY, signed)
        .from(organisation)
        .read(in -> new Validity(in.number(), in.time()));
  }

  public Bytes sign(SigningKey authority) {
    return Statement.sign(authority, Label.CURRENCY, new Encoder().number(epoch).time(until));
  }

  /** Whether a writer may use this board now. */
  public boolean covers(Board board, Instant now) {
    return epoch == board.epoch() && now.isBefore(until);
  }
}

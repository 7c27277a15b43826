package org.roleseal.ejb.gateway;

import java.time.Instant;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.Refusal;

/**
 * The gateway's state at the start of one request.
 *
 * @param currency the authority's signed word that the epoch is current
 * @param leaseEnd when the gateway stops opening files, unless it hears from its authority
 */
public record Standing(Epoch epoch, Bytes currency, Instant leaseEnd, Instant now) {
  public boolean isLeased() {
    return !now.isAfter(leaseEnd);
  }

  /** The epoch, for a gateway that cannot have missed a revocation by more than its lease. */
  public Epoch leased() {
    if (!isLeased()) {
      throw Refusal.unreachable(
          "The gateway has lost touch with its authority, and opens no file until it is back: try"
              + " again later.");
    }
    return epoch;
  }
}

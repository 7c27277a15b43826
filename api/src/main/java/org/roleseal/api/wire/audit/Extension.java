package org.roleseal.api.wire.audit;

import java.util.List;
import org.roleseal.crypto.Bytes;

/** The claim that a chain has grown from one tip to another, with the digests that show it. */
public record Extension(ChainTip from, List<Bytes> digests, ChainTip to) {
  public static final int MAX_RECORDS = 1000;

  /** False if a record between the two is changed or missing, or the chain has become shorter. */
  public boolean holds() {
    ChainTip reached = from;
    for (Bytes digest : digests) {
      reached = reached.extend(digest);
    }
    return reached.equals(to);
  }
}

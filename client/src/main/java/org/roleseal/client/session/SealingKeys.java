package org.roleseal.client.session;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.stanza.Author;

/** All the public keys that sealing to one policy takes. */
public record SealingKeys(Boards boards, Policy policy, KemKeyRing ring) {
  public Sealer sealer(Author author, @Nullable Instant expires) {
    return Sealer.of(Pairings.best(), author, boards, ring, policy, expires);
  }
}

package org.roleseal.client.session;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.OrganisationId;

/**
 * Verifies and parses each organisation's board once, for as long as its bytes stay the same.
 * Whether a board is current is for the caller to check each time. It is safe for many threads.
 */
final class VerifiedBoards {
  private record Verified(Bytes signed, Board board) {}

  private final OrganisationId home;
  private final Map<OrganisationId, Verified> latest = new ConcurrentHashMap<>();

  VerifiedBoards(OrganisationId home) {
    this.home = home;
  }

  /** The own board, or a partner's view. */
  Board verify(OrganisationId id, Bytes signed) {
    Verified known = latest.get(id);
    if (known != null && known.signed().equals(signed)) {
      return known.board();
    }
    Board board = id.equals(home) ? Board.verify(signed, home) : Board.verifyView(signed, id, home);
    latest.put(id, new Verified(signed, board));
    return board;
  }
}

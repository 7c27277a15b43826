package org.roleseal.api.protocol;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.roleseal.api.wire.files.Shares;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.Edge;

/**
 * What a gateway holds for one membership's way to a file's share a.
 *
 * @param board the organisation's own, as it is today
 * @param named the roles of the file's policy that count here
 * @param seed the role's seed, as the authority wrapped it to the device
 */
public record ShareSource(Board board, RoleId role, Collection<RoleId> named, Bytes seed) {
  /**
   * The answer for a reader who has passed every check.
   *
   * @param refreshed the named roles' shares in today's generation; empty if that is the file's own
   * @param released b, wrapped to the device by the origin's gateway
   */
  public Shares shares(Map<RoleId, Bytes> refreshed, Bytes released) {
    List<Edge> path = board.pathDown(role, named);
    return new Shares(
        role.toString(),
        board.generation(),
        seed,
        path.stream().map(edge -> new Shares.Edge(edge.junior().toString(), edge.token())).toList(),
        refreshed.get(path.isEmpty() ? role : path.getLast().junior()),
        released);
  }
}

package org.roleseal.client.writing;

import java.io.IOException;
import java.util.List;
import org.roleseal.client.RolesealException;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.hierarchy.Policy;

/** Finds the boards for policies that stored headers have already, and that name roles by id. */
final class KeptPolicies {
  private KeptPolicies() {}

  /**
   * A retired role may stay in such a policy.
   *
   * @param refusal what to say if a partner takes no more files for one of the roles
   */
  static Boards boardsFor(Session session, List<Policy> policies, String refusal)
      throws IOException {
    Boards own = session.boards().forWriting(List.of());
    List<String> elsewhere = rolesAtPartners(own.home(), policies);
    Boards boards = elsewhere.isEmpty() ? own : session.boards().forWriting(elsewhere);
    if (!policies.stream().allMatch(boards::canSealTo)) {
      throw new RolesealException.Invalid(refusal);
    }
    return boards;
  }

  /** Names one role of each partner in the policies, which is enough to fetch its view. */
  private static List<String> rolesAtPartners(Board home, List<Policy> policies) {
    return home.partners().stream()
        .filter(Board.Partner::sending)
        .flatMap(
            partner ->
                policies.stream()
                    .flatMap(policy -> policy.rolesIn(partner.id()).stream())
                    .limit(1)
                    .map(role -> partner.name() + "/" + role))
        .toList();
  }
}

package org.roleseal.client.entries;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.roleseal.client.RolesealException;
import org.roleseal.client.session.BoardSet;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;

/** Finds on the signed boards the spaces that one role reads. */
public record SpacesOfRole(Session session) {
  public List<String> paths(String roleName) throws IOException {
    BoardSet boards = session.boards().fetch(List.of());
    Board own = boards.current(session.home(), "this organisation", session.now());
    Board.Role role =
        own.roleNamed(roleName)
            .orElseThrow(
                () ->
                    new RolesealException.Invalid(
                        "There is no role " + Names.quote(roleName) + ": list the roles."));
    Set<RoleId> reach = own.hierarchy().reach(List.of(role.id()));
    List<String> paths = new ArrayList<>(reached(own, reach, ""));
    for (Board.Partner partner : own.partners()) {
      boards
          .ifCurrent(partner.id(), session.now())
          .filter(_ -> partner.receiving())
          .ifPresent(view -> paths.addAll(reached(view, reach, "//" + partner.name())));
    }
    return paths;
  }

  private List<String> reached(Board board, Set<RoleId> reach, String prefix) {
    return board.spaces().stream()
        .filter(
            space ->
                !Collections.disjoint(
                    reach, space.policy(board.organisation()).rolesIn(session.home())))
        .map(space -> prefix + "/" + space.name())
        .sorted()
        .toList();
  }
}

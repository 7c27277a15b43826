package org.roleseal.ejb.gateway.files;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.federation.FileSearch;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.persistence.gateway.FileFilter;

/**
 * What one caller may see of the stored files.
 *
 * @param reach the roles whose files they see, here and at partners
 * @param sight null for administrators and auditors, who see every file though they may open none
 */
record Viewer(
    Caller caller,
    Epoch epoch,
    Set<RoleId> reach,
    FileFilter.@Nullable Sight sight,
    boolean revoked) {
  static Viewer of(Caller caller, Epoch epoch, Set<RoleId> held, boolean revoked) {
    if (!revoked && caller.seesAll()) {
      return new Viewer(caller, epoch, epoch.roles(), null, false);
    }
    Set<RoleId> reach = epoch.reach(held);
    return new Viewer(
        caller,
        epoch,
        reach,
        new FileFilter.Sight(epoch.organisation(), reach, caller.id()),
        revoked);
  }

  /**
   * Narrows the view to what the holders of one role see. The caller must see all of that already.
   */
  Viewer asRole(String name) {
    Board board = epoch.board();
    RoleId role =
        board
            .roleNamed(name)
            .orElseThrow(
                () ->
                    Refusal.invalid(
                        "There is no role "
                            + Names.quote(name)
                            + Names.suggest(name, roleNames(), "add it first")))
            .id();
    if (!reach.contains(role)) {
      throw Refusal.notAllowed(
          "Only administrators, auditors and those at or above a role may list what it reads.");
    }
    Set<RoleId> its = epoch.reach(Set.of(role));
    return new Viewer(
        caller, epoch, its, new FileFilter.Sight(epoch.organisation(), its, null), revoked);
  }

  /** Whether the caller may remove, restore and recall this owner's files. */
  boolean manages(String ownerId) {
    return caller.administrator() || caller.id().equals(ownerId);
  }

  /** The partners that may hold a file for this caller. */
  List<Partner> origins() {
    return epoch.partners().stream()
        .filter(partner -> partner.receiving() && !partner.exposedAmong(reach).isEmpty())
        .toList();
  }

  FileSearch search(Partner origin, FileSelection selection) {
    return new FileSearch(rolesFor(origin), selection);
  }

  /** The ids of the roles by which the caller reads at a partner. */
  List<String> rolesFor(Partner origin) {
    return origin.exposedAmong(reach).stream().map(RoleId::toString).sorted().toList();
  }

  private List<String> roleNames() {
    return epoch.board().roles().stream().flatMap(role -> Stream.ofNullable(role.name())).toList();
  }
}

package org.roleseal.ejb.gateway.federation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.roleseal.api.spaces.SpaceInfo;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.spaces.VisibleSpaces;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.SpaceRules;

/** Which of the partners' spaces someone here reads, by the views that their origins signed. */
@ApplicationScoped
public class PartnerSpaces {
  private static final Logger LOG = Logger.getLogger(PartnerSpaces.class.getName());

  @Inject private PartnerViews views;

  /** The roles here, seniors included, that a view lets read a space. */
  public static Set<RoleId> audience(Epoch epoch, Partner origin, Board view, String spaceId) {
    Set<RoleId> named =
        view.space(spaceId)
            .map(space -> SpaceRules.rolesAt(space, epoch.organisation()))
            .orElse(Set.of());
    return epoch.board().hierarchy().audience(origin.exposedAmong(named));
  }

  /**
   * Asks all partners at once that may hold a space for the holder of these roles. One that does
   * not answer is named, and its spaces are left out.
   */
  public VisibleSpaces readBy(Epoch epoch, Set<RoleId> held) {
    Set<RoleId> reach = epoch.reach(held);
    Map<Partner, Supplier<Board>> asked = new LinkedHashMap<>();
    epoch.partners().stream()
        .filter(partner -> partner.receiving() && !partner.exposedAmong(reach).isEmpty())
        .sorted(Comparator.comparing(Partner::name))
        .forEach(origin -> asked.put(origin, views.askForListing(origin)));

    List<SpaceInfo> spaces = new ArrayList<>();
    List<String> unreachable = new ArrayList<>();
    asked.forEach(
        (origin, view) -> {
          try {
            spaces.addAll(in(view.get(), epoch, origin, origin.exposedAmong(reach)));
          } catch (Refusal | DamagedException e) {
            LOG.fine(e::getMessage);
            unreachable.add(origin.name());
          }
        });
    return new VisibleSpaces(spaces, unreachable);
  }

  private static List<SpaceInfo> in(Board view, Epoch epoch, Partner origin, Set<RoleId> reached) {
    return view.spaces().stream()
        .filter(
            space ->
                !Collections.disjoint(reached, SpaceRules.rolesAt(space, epoch.organisation())))
        .sorted(Comparator.comparing(Space::name))
        .map(
            space ->
                new SpaceInfo(
                    space.id(),
                    space.name(),
                    origin.name(),
                    origin.id().toString(),
                    SpaceRight.READ,
                    space.archived()))
        .toList();
  }
}

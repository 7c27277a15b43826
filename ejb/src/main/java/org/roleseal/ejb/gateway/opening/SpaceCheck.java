package org.roleseal.ejb.gateway.opening;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.SpaceRules;
import org.roleseal.ejb.gateway.federation.PartnerSpaces;
import org.roleseal.ejb.gateway.federation.PartnerViews;

/** Holds the opens of one request to the rules of spaces. Each origin is asked at most once. */
final class SpaceCheck {
  private final Epoch epoch;
  private final PartnerViews views;
  private final Map<OrganisationId, Board> today = new HashMap<>();

  SpaceCheck(Epoch epoch, PartnerViews views) {
    this.epoch = epoch;
    this.views = views;
  }

  /** The origin is null for a stanza of this organisation. */
  void check(Asker asker, @Nullable Partner origin, RoleStanza stanza) {
    if (origin == null) {
      SpaceRules.atOrigin(epoch.board(), stanza);
    } else {
      stanza.spaceId().ifPresent(id -> checkAtPartner(asker, origin, id, stanza));
    }
  }

  /** An old header may still name a role that the space has lost, or lack one that it has got. */
  private void checkAtPartner(Asker asker, Partner origin, String spaceId, RoleStanza stanza) {
    if (SpaceRules.keyIn(stanza).filter(Place.KeyOf::editorKey).isPresent()) {
      throw Refusal.notAllowed(
          "A partner's space can only be read, so its editor key does not open.");
    }
    Board view = today.computeIfAbsent(origin.id(), _ -> views.latest(origin));
    if (!asker.holdsAny(PartnerSpaces.audience(epoch, origin, view, spaceId))) {
      throw Refusal.notAllowed(
          "You hold no role that reads this file's space today: ask one of its managers at "
              + origin.name()
              + ".");
    }
    Set<RoleId> named = stanza.capsule().policy().rolesIn(epoch.organisation());
    if (!asker.holdsAny(epoch.board().hierarchy().audience(origin.exposedAmong(named)))) {
      throw stillToCome(origin, stanza);
    }
  }

  /** The origin's authority seals a space's keys again by itself, but not its files. */
  private static Refusal stillToCome(Partner origin, RoleStanza stanza) {
    return SpaceRules.keyIn(stanza).isPresent()
        ? Refusal.unreachable(
            "The partner "
                + origin.name()
                + " has not opened this space to your role yet: try again in a few minutes.")
        : Refusal.notAllowed(
            "This version is still to come for your role: ask a manager of its space at "
                + origin.name()
                + " to run 'spaces finish'.");
  }
}

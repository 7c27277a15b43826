package org.roleseal.ejb.gateway;

import java.util.Optional;
import java.util.Set;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;
import org.roleseal.ejb.Refusal;

/** What a space asks of a stanza before it opens, beside a role in its audience. */
public final class SpaceRules {
  private SpaceRules() {}

  /**
   * The space of a stanza of this organisation, if it has one. Anyone can make a stanza that claims
   * a space, so the claim counts only if an editor or the authority has signed it.
   */
  public static Optional<Space> atOrigin(Board own, RoleStanza stanza) {
    Optional<Space> claimed =
        stanza.spaceId().map(id -> own.space(id).orElseThrow(SpaceRules::outsideItsSpace));
    for (RoleId role : stanza.capsule().policy().rolesIn(own.organisation())) {
      if (own.spaceOf(role).filter(its -> !claimed.equals(Optional.of(its))).isPresent()) {
        throw outsideItsSpace();
      }
    }
    claimed.ifPresent(space -> checkPlace(space, stanza));
    return claimed;
  }

  /** Empty unless the stanza claims to be one of a space's two keys. */
  public static Optional<Place.KeyOf> keyIn(RoleStanza stanza) {
    Binding binding = stanza.contents().binding();
    return binding != null && binding.place() instanceof Place.KeyOf key
        ? Optional.of(key)
        : Optional.empty();
  }

  /** Empty unless the stanza claims to be that of a version in a space. */
  public static Optional<Slot> slotOf(RoleStanza stanza) {
    Binding binding = stanza.contents().binding();
    return binding != null && binding.place() instanceof Place.InSpace version
        ? Optional.of(version.slot())
        : Optional.empty();
  }

  /** The file or the space that a stanza claims, as its origin's trail names it. */
  public static Optional<SpaceMention> mention(RoleStanza stanza) {
    return slotOf(stanza)
        .map(slot -> SpaceMention.of(slot.spaceId(), slot.entryId()))
        .or(() -> stanza.spaceId().map(SpaceMention::of));
  }

  /** The roles of a partner's that read the space today; none once it was taken off. */
  public static Set<RoleId> rolesAt(Space space, OrganisationId partner) {
    return space.partners().getOrDefault(partner, Set.of());
  }

  private static void checkPlace(Space space, RoleStanza stanza) {
    Optional<Slot> slot = slotOf(stanza);
    if (slot.isPresent()) {
      stanza.checkPlace(slot.get(), space.editorKey());
    } else if (stanza.writer().deviceId() != null) {
      throw Refusal.damaged(
          "This key is forged, as only the authority seals a space's keys: tell an administrator.");
    }
  }

  private static Refusal outsideItsSpace() {
    return Refusal.notAllowed(
        "This file names a space that it is not in, and opens for nobody: ask its writer to store"
            + " it in that space.");
  }
}

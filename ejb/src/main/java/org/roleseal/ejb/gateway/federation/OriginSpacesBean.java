package org.roleseal.ejb.gateway.federation;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.api.wire.federation.EntryPage;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.SpaceRules;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.spaces.SpaceReading;

/**
 * Shows a space to the gateway of a partner that is in it today. That gateway answers for which of
 * its users read.
 */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class OriginSpacesBean {
  @Inject private Gateway gateway;
  @Inject private SpaceReading reading;
  @Inject private Trail trail;

  public SealedSpaceKeys keys(Partner partner, String spaceId) {
    String id = Ids.parse(spaceId, "a space");
    return trail.guard(
        () ->
            new Event(AuditKind.SPACE_OPENED)
                .file(SpaceMention.of(id))
                .by(new Named(partner.id().toString(), partner.name()))
                .partner(partner.id(), partner.name()),
        () -> reading.keys(shared(partner, id), SpaceRight.READ));
  }

  public FoundEntries lookUp(Partner partner, String spaceId, EntryLookup lookup) {
    return reading.lookUp(shared(partner, spaceId), lookup);
  }

  public EntryPage children(
      Partner partner, String spaceId, String folderId, @Nullable String after) {
    Page<ListedEntry> page = reading.children(shared(partner, spaceId), folderId, after);
    return new EntryPage(page.items(), page.next());
  }

  public ChangeFeed changes(Partner partner, String spaceId, @Nullable String feed, long after) {
    return reading.changes(shared(partner, spaceId), feed, after);
  }

  /** Gives the same refusal whether the space is missing or not the partner's to read. */
  private String shared(Partner partner, String spaceId) {
    partner.checkSending();
    return gateway
        .epoch()
        .board()
        .space(Ids.parse(spaceId, "a space"))
        .filter(space -> !SpaceRules.rolesAt(space, partner.id()).isEmpty())
        .orElseThrow(() -> Refusal.notFound("No such space is shared with your organisation."))
        .id();
  }
}

package org.roleseal.ejb.gateway.federation;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.audit.Trail;

/**
 * Reads a partner's space for a user here. The origin is first asked for its view, so that a role
 * which it has taken off reads nothing more.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class PartnerSpacesBean {
  @Inject private Callers callers;
  @Inject private Gateway gateway;
  @Inject private Readers readers;
  @Inject private PartnerViews views;
  @Inject private PartnerPort partners;
  @Inject private Trail trail;

  /** Whether a request's {@code origin} names another organisation. */
  public boolean isElsewhere(String originId) {
    return !OrganisationId.parse(originId).equals(gateway.epoch().organisation());
  }

  public SealedSpaceKeys keys(String originId, String spaceId) {
    OrganisationId id = OrganisationId.parse(originId);
    String space = Ids.parse(spaceId, "a space");
    return trail.guard(
        () -> attempt(id, space), () -> partners.spaceKeys(admit(originId, space), space));
  }

  public FoundEntries lookUp(String originId, String spaceId, EntryLookup lookup) {
    if (lookup.ids().size() + lookup.tags().size() > EntryLookup.MAX_WANTED) {
      throw Refusal.tooLarge("Look up at most " + EntryLookup.MAX_WANTED + " entries at once.");
    }
    lookup.ids().forEach(id -> Ids.parse(id, "an entry"));
    String space = Ids.parse(spaceId, "a space");
    return partners.lookUp(admit(originId, space), space, lookup);
  }

  public Page<ListedEntry> children(
      String originId, String spaceId, String folderId, @Nullable String after) {
    String space = Ids.parse(spaceId, "a space");
    String folder = Ids.parse(folderId, "a folder");
    return partners.children(admit(originId, space), space, folder, after);
  }

  public ChangeFeed changes(String originId, String spaceId, @Nullable String feed, long after) {
    String space = Ids.parse(spaceId, "a space");
    return partners.changes(admit(originId, space), space, feed, after);
  }

  private Event attempt(OrganisationId origin, String spaceId) {
    Event event = new Event(AuditKind.SPACE_OPENED).file(SpaceMention.of(spaceId).at(origin));
    gateway.epoch().partner(origin).ifPresent(partner -> event.partner(origin, partner.name()));
    return event;
  }

  /** Gives the same refusal whether the space is missing or the caller may not read it. */
  private Partner admit(String originId, String spaceId) {
    String user = callers.current().id();
    readers.checkNotRevoked(user);
    Epoch epoch = gateway.epoch();
    Partner origin = epoch.origin(OrganisationId.parse(originId));
    Set<RoleId> audience = PartnerSpaces.audience(epoch, origin, views.latest(origin), spaceId);
    if (Collections.disjoint(audience, readers.roles(user))) {
      throw Refusal.notFound(
          "There is no such space at "
              + origin.name()
              + " among those that you may read: list the spaces.");
    }
    return origin;
  }
}

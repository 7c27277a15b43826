package org.roleseal.ejb.gateway.spaces;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.SpaceInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.api.wire.spaces.VisibleSpaces;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.federation.PartnerSpaces;

/** Shows callers the spaces that they may see, and what is in this organisation's. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class StoredSpacesBean {
  @Inject private Callers callers;
  @Inject private Gateway gateway;
  @Inject private Readers readers;
  @Inject private SpaceRights rights;
  @Inject private SpaceReading reading;
  @Inject private PartnerSpaces partners;
  @Inject private Trail trail;

  /** Those here come first. */
  public VisibleSpaces list() {
    Caller caller = callers.current();
    Epoch epoch = gateway.epoch();
    List<SpaceInfo> here = rights.visibleTo(caller, epoch);
    VisibleSpaces elsewhere = partners.readBy(epoch, readers.roles(caller.id()));
    return new VisibleSpaces(
        Stream.concat(here.stream(), elsewhere.spaces().stream()).toList(),
        elsewhere.unreachable());
  }

  public SealedSpaceKeys keys(String spaceId) {
    SpaceAccess access = admit(spaceId);
    return reading.keys(access.id(), access.right());
  }

  public FoundEntries lookUp(String spaceId, EntryLookup lookup) {
    return reading.lookUp(admit(spaceId).id(), lookup);
  }

  public Page<ListedEntry> children(String spaceId, String folderId, @Nullable String after) {
    return reading.children(admit(spaceId).id(), folderId, after);
  }

  public ChangeFeed changes(String spaceId, @Nullable String feed, long after) {
    return reading.changes(admit(spaceId).id(), feed, after);
  }

  public Page<ListedEntry> bin(String spaceId, @Nullable String after) {
    return reading.bin(admit(spaceId).id(), after);
  }

  private SpaceAccess admit(String spaceId) {
    String id = Ids.parse(spaceId, "a space");
    return trail.guard(
        () -> new Event(AuditKind.SPACE_OPENED).file(SpaceMention.of(id)),
        () -> rights.toList(callers.current(), id));
  }
}

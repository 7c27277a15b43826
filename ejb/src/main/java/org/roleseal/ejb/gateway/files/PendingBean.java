package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.ejb.gateway.spaces.SpaceAccess;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.PendingRecords;
import org.roleseal.persistence.gateway.VersionEntity;

/** Tells a space's managers which headers their device has yet to write again. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class PendingBean {
  @Inject private Callers callers;
  @Inject private SpaceRights rights;
  @Inject private PendingRecords records;
  @Inject private Entries entries;
  @Inject private PartnerViews views;

  /** The versions that are not recalled, and not sealed to exactly the space's present policy. */
  public FilePage list(String spaceId, @Nullable String after) {
    SpaceAccess access =
        rights.require(callers.current().id(), Ids.parse(spaceId, "a space"), SpaceRight.MANAGE);
    FileFilter.Position last =
        Objects.requireNonNullElse(
            Catalogue.cursor(new FileSelection(null, null, null, null, after, Paging.FETCH)),
            new FileFilter.Position(Bytes.EMPTY, "", 0));
    List<VersionEntity> versions =
        records.after(access.id(), access.policy(), last.id(), last.version(), Paging.FETCH);
    Listing listing = new Listing();
    listing.add(access.epoch().organisation(), entries.ofVersions(versions));
    return listing.page(views.boards(access.epoch()));
  }
}

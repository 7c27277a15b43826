package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.NamesRequest;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.federation.PartnerPort;
import org.roleseal.ejb.gateway.federation.PartnerViews;

/**
 * Answers what a page needs to know before it offers anything. It shows no more than a listing
 * does, and the caller has tried to open nothing, so finding nothing is no refusal.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class LookupBean {
  @Inject private Owners owners;
  @Inject private Catalogue catalogue;
  @Inject private PartnerPort partners;
  @Inject private PartnerViews views;

  /** This organisation's files of these names, whoever owns them. No partner learns the names. */
  public FilePage named(NamesRequest request, @Nullable String after) {
    if (request.names().size() > NamesRequest.MAX_NAMES) {
      throw Refusal.invalid("Look up at most " + NamesRequest.MAX_NAMES + " names at once.");
    }
    Viewer viewer = owners.activeViewer();
    Listing listing = new Listing();
    for (String name : request.names().stream().map(Names::nfc).distinct().toList()) {
      var selection = new FileSelection(null, name, null, null, after, Paging.FETCH);
      listing.add(viewer.epoch().organisation(), catalogue.search(viewer.sight(), selection));
    }
    return listing.page(views.boards(viewer.epoch()));
  }

  /** A file's latest version, or nothing if the caller may not see it. */
  public FilePage latest(String originId, String id) {
    Viewer viewer = owners.activeViewer();
    OrganisationId origin = OrganisationId.parse(originId);
    var selection = new FileSelection(null, null, Ids.parse(id, "a file"), null, null, 1);
    Listing listing = new Listing();
    listing.add(origin, search(viewer, origin, selection));
    return listing.page(views.boards(viewer.epoch()));
  }

  private List<FoundFile> search(Viewer viewer, OrganisationId origin, FileSelection selection) {
    if (origin.equals(viewer.epoch().organisation())) {
      return catalogue.search(viewer.sight(), selection);
    }
    Partner partner = viewer.epoch().origin(origin);
    return PartnerPort.await(partners.search(partner, viewer.search(partner, selection))).stream()
        .filter(file -> Listing.belongs(file, selection))
        .toList();
  }
}

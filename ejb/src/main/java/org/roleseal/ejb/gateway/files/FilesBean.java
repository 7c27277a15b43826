package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Fetch;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.FolderPage;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.federation.PartnerPort;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.persistence.gateway.FileFilter;

/** Lists and fetches the stored files that the caller may see, here and at partners. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class FilesBean {
  private static final Logger LOG = Logger.getLogger(FilesBean.class.getName());
  private static final int MAX_SEARCH_LENGTH = 256;

  @FunctionalInterface
  private interface AtHome {
    Download download(FileFilter.@Nullable Sight sight) throws IOException;
  }

  @Inject private Owners owners;
  @Inject private Catalogue catalogue;
  @Inject private ServedVersions served;
  @Inject private BatchReads reads;
  @Inject private PartnerDownloads fromPartners;
  @Inject private StoredLeaves leaves;
  @Inject private PartnerPort partners;
  @Inject private PartnerViews views;

  @Inject private Trail trail;

  /**
   * A name or an id that is found here is not looked for at partners: they need not learn of it,
   * and cannot slow it down.
   */
  public FilePage list(
      @Nullable String prefix,
      @Nullable String name,
      @Nullable String id,
      @Nullable String role,
      boolean atPartners,
      @Nullable String after) {
    return search(viewerAs(role), selection(prefix, name, id, null, after), atPartners);
  }

  /** Lists a folder, or the top folder if the path is null. */
  public FolderPage folder(@Nullable String path, @Nullable String after) {
    Viewer viewer = owners.activeViewer();
    String prefix = path == null || path.isEmpty() ? null : Names.checkFileName(path) + "/";
    var selection = new FileSelection(prefix, null, null, null, after, Paging.FETCH, null, true);
    Listing listing = atHome(viewer, selection);
    askPartners(viewer, selection, listing);
    return listing.folderPage(views.boards(viewer.epoch()), selection);
  }

  /** Partners are searched only on request, since they then learn the text. */
  public FilePage containing(String text, boolean atPartners, @Nullable String after) {
    if (text.isBlank() || text.length() > MAX_SEARCH_LENGTH) {
      throw Refusal.invalid(
          "Search for a part of a name, of 1 to " + MAX_SEARCH_LENGTH + " characters.");
    }
    Viewer viewer = owners.activeViewer();
    var selection = new FileSelection(null, null, null, null, after, Paging.FETCH, text, false);
    Listing listing = atHome(viewer, selection);
    if (atPartners) {
      askPartners(viewer, selection, listing);
    }
    return listing.page(views.boards(viewer.epoch()));
  }

  /** Those versions of a name or an id that the caller may see, or all that a role sees. */
  public FilePage versions(
      @Nullable String name, @Nullable String id, @Nullable String role, @Nullable String after) {
    if (name == null && id == null && role == null) {
      throw Refusal.invalid("Versions are listed by 'name', 'id' or 'role': give one.");
    }
    return search(viewerAs(role), selection(null, name, id, 1L, after), true);
  }

  private Viewer viewerAs(@Nullable String role) {
    return role == null ? owners.viewer() : owners.viewer().asRole(role);
  }

  private static FileSelection selection(
      @Nullable String prefix,
      @Nullable String name,
      @Nullable String id,
      @Nullable Long fromVersion,
      @Nullable String after) {
    return new FileSelection(
        prefix == null ? null : Names.nfc(prefix),
        name == null ? null : Names.nfc(name),
        id == null ? null : Ids.parse(id, "a file"),
        fromVersion,
        after,
        Paging.FETCH);
  }

  private FilePage search(Viewer viewer, FileSelection selection, boolean atPartners) {
    boolean lookup = selection.name() != null || selection.id() != null;
    Listing listing = atHome(viewer, selection);
    if (atPartners && (!lookup || listing.isEmpty())) {
      askPartners(viewer, selection, listing);
    }
    if (lookup && listing.isEmpty() && selection.after() == null) {
      throw trail.refuseLookup(
          selection.name(),
          selection.id(),
          notFound(
              viewer,
              Objects.requireNonNullElse(selection.name(), selection.id()),
              listing.unreachable()));
    }
    owners.checkNotRevoked(viewer);
    return listing.page(views.boards(viewer.epoch()));
  }

  /** The caller's own files. Partners hold none of those, so they are not asked. */
  public FilePage listOwn(@Nullable String prefix, @Nullable String after) {
    Viewer viewer = owners.activeViewer();
    OrganisationId home = viewer.epoch().organisation();
    FileSelection selection = selection(prefix, null, null, null, after);
    Listing listing = new Listing();
    listing.add(
        home,
        catalogue.search(new FileFilter.Sight(home, Set.of(), viewer.caller().id()), selection));
    return listing.page(views.boards(viewer.epoch()));
  }

  /** The range is a hint, which spares the store or a partner sending what comes before it. */
  public Download fetch(
      @Nullable String originId, String id, long version, Piece piece, @Nullable ByteRange range)
      throws IOException {
    return download(
        originId,
        id,
        version,
        sight -> served.fetch(sight, id, version, piece, range),
        (origin, roles, fileId) -> partners.fetch(origin, roles, fileId, version, piece, range));
  }

  /** Some leaves of a payload from one piece on, for whoever may fetch that payload. */
  public Download leaves(@Nullable String originId, String id, long version, int from)
      throws IOException {
    return download(
        originId,
        id,
        version,
        sight -> leaves.of(served.find(sight, id, version, Piece.PAYLOAD), from),
        (origin, roles, fileId) -> partners.leaves(origin, roles, fileId, version, from));
  }

  private Download download(
      @Nullable String originId,
      String id,
      long version,
      AtHome atHome,
      PartnerDownloads.Call atPartner)
      throws IOException {
    Viewer viewer = owners.activeViewer();
    OrganisationId home = viewer.epoch().organisation();
    OrganisationId from = originId == null ? home : OrganisationId.parse(originId);
    if (from.equals(home)) {
      try {
        return atHome.download(viewer.sight());
      } catch (Refusal e) {
        throw trail.refuse(List.of(trail.aboutFile(AuditKind.OPEN, id)), e);
      }
    }
    return fromPartners.download(viewer, from, id, version, atPartner);
  }

  /** The headers of many versions of one organisation, with the payloads of the small ones. */
  public Fetched fetchAll(@Nullable String originId, Fetch request) {
    Viewer viewer = owners.activeViewer();
    OrganisationId home = viewer.epoch().organisation();
    OrganisationId from = originId == null ? home : OrganisationId.parse(originId);
    return from.equals(home)
        ? reads.fetch(viewer.sight(), request, id -> trail.aboutFile(AuditKind.OPEN, id))
        : fromPartners.fetch(viewer, from, request);
  }

  private Listing atHome(Viewer viewer, FileSelection selection) {
    Listing listing = new Listing();
    listing.add(viewer.epoch().organisation(), catalogue.search(viewer.sight(), selection));
    return listing;
  }

  private void askPartners(Viewer viewer, FileSelection selection, Listing listing) {
    Map<Partner, CompletableFuture<List<FoundFile>>> asked = new LinkedHashMap<>();
    viewer
        .origins()
        .forEach(
            origin -> asked.put(origin, partners.search(origin, viewer.search(origin, selection))));
    asked.forEach(
        (origin, answer) -> {
          try {
            List<FoundFile> found = PartnerPort.await(answer);
            if (!found.stream().allMatch(file -> Listing.belongs(file, selection))) {
              throw Refusal.damaged(
                  origin.name() + " answered with files that were not asked for.");
            }
            listing.add(origin.id(), found);
            if (!found.isEmpty()) {
              views.learnNames(origin);
            }
          } catch (Refusal e) {
            LOG.fine(e::getMessage);
            listing.miss(origin);
          }
        });
  }

  private static Refusal notFound(Viewer viewer, String wanted, List<String> unreachable) {
    String missing = "There is no file " + Names.quote(wanted) + " that you may read";
    if (!unreachable.isEmpty()) {
      return Refusal.unreachable(
          missing
              + " here, and "
              + String.join(" and ", unreachable)
              + " did not answer: try again later.");
    }
    return Refusal.notFound(
        missing
            + (viewer.revoked()
                ? ", as your access was revoked: ask an administrator."
                : ": list the files to see their names."));
  }
}

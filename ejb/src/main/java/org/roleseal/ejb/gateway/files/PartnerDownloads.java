package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.federation.FileSearch;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.api.wire.federation.SharedFetch;
import org.roleseal.api.wire.files.Fetch;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.federation.PartnerPort;
import org.roleseal.ejb.gateway.federation.PartnerViews;

/**
 * Fetches from a partner for a reader here. The origin is told the reader's roles and judges by
 * those, so that it need not be searched first.
 */
@ApplicationScoped
public class PartnerDownloads {
  /** More would not fit in an address. */
  private static final int MAX_ROLES_NAMED = 200;

  /** One download, for a reader with these roles or, with none, for one who has been let in. */
  @FunctionalInterface
  interface Call {
    Download from(Partner origin, List<String> roleIds, String fileId);
  }

  @Inject private PartnerPort partners;
  @Inject private PartnerViews views;
  @Inject private BatchReads reads;
  @Inject private Trail trail;

  Download download(Viewer viewer, OrganisationId from, String id, long version, Call call) {
    Event attempt = trail.aboutPartnersFile(from, id);
    return trail.guard(
        () -> attempt,
        () -> {
          Partner origin = viewer.epoch().origin(from);
          List<String> roles = viewer.rolesFor(origin);
          String fileId = Ids.parse(id, "a file");
          if (roles.isEmpty() || roles.size() > MAX_ROLES_NAMED || !views.isPastRelease1(origin)) {
            findAndName(viewer, origin, fileId, version, attempt);
            return call.from(origin, List.of(), fileId);
          }
          try {
            return call.from(origin, roles, fileId);
          } catch (Refusal e) {
            if (e.fault() != Fault.UNREACHABLE && e.fault() != Fault.TOO_MANY) {
              findAndName(viewer, origin, fileId, version, attempt);
            }
            throw e;
          }
        });
  }

  Fetched fetch(Viewer viewer, OrganisationId from, Fetch request) {
    Fetch wanted = reads.withRoom(request);
    List<Fetch.VersionId> versions = wanted.versions();
    try {
      Partner origin = viewer.epoch().origin(from);
      if (!views.isPastRelease1(origin)) {
        return new Fetched(Collections.nCopies(versions.size(), Fetched.FetchedVersion.LEFT_OUT));
      }
      List<Fetched.FetchedVersion> answer =
          new ArrayList<>(
              partners
                  .fetchAll(origin, new SharedFetch(viewer.rolesFor(origin), wanted))
                  .versions());
      for (int i = 0; i < answer.size(); i++) {
        if (answer.get(i).refusal() != null) {
          answer.set(i, refused(from, versions.get(i)));
        }
      }
      return new Fetched(answer);
    } catch (Refusal e) {
      throw trail.refuse(
          versions.stream().map(one -> trail.aboutPartnersFile(from, one.fileId())).toList(), e);
    }
  }

  /** A header is refused only if it is out of sight, so its file has no name to record. */
  private Fetched.FetchedVersion refused(OrganisationId from, Fetch.VersionId version) {
    Refusal refusal =
        trail.refuse(
            List.of(trail.aboutPartnersFile(from, version.fileId())), Catalogue.noSuchFile());
    return new Fetched.FetchedVersion(null, null, refusal.problem());
  }

  /** Refuses a version that is out of the reader's sight, and otherwise names it for the trail. */
  private void findAndName(Viewer viewer, Partner origin, String id, long version, Event attempt) {
    FileSearch search = viewer.search(origin, new FileSelection(null, null, id, version, null, 1));
    FoundFile file =
        PartnerPort.await(partners.search(origin, search)).stream()
            .filter(found -> found.version() == version)
            .findAny()
            .orElseThrow(Catalogue::noSuchFile);
    attempt.file(file.id(), file.name());
  }
}

package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.erasure.SpaceRetention;
import org.roleseal.api.files.Usage;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.erasure.Namesake;
import org.roleseal.api.wire.erasure.RetentionRequest;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.NewHeaders;
import org.roleseal.api.wire.files.WriteResults;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.EntryChanges;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.api.wire.spaces.VisibleSpaces;
import org.roleseal.ejb.gateway.erasure.NamesakesBean;
import org.roleseal.ejb.gateway.federation.PartnerSpacesBean;
import org.roleseal.ejb.gateway.files.PendingBean;
import org.roleseal.ejb.gateway.files.QuotaBean;
import org.roleseal.ejb.gateway.files.RewriteBean;
import org.roleseal.ejb.gateway.files.SpaceBinBean;
import org.roleseal.ejb.gateway.holds.RetentionBean;
import org.roleseal.ejb.gateway.spaces.EntryChangesBean;
import org.roleseal.ejb.gateway.spaces.StoredSpacesBean;
import org.roleseal.web.NeedsDevice;
import org.roleseal.web.Parameters;

/** What is in the spaces. Those routes that take an origin also read a partner's. */
@Path("gateway/spaces")
@Produces(MediaType.APPLICATION_JSON)
public class SpaceEntriesResource {
  @Inject private StoredSpacesBean spaces;
  @Inject private PartnerSpacesBean partners;
  @Inject private RewriteBean rewrites;
  @Inject private EntryChangesBean changes;
  @Inject private SpaceBinBean bin;
  @Inject private QuotaBean quota;
  @Inject private PendingBean pending;
  @Inject private NamesakesBean namesakes;
  @Inject private RetentionBean retention;

  @GET
  @Operation(summary = "List the spaces that the caller may see, here and at partners")
  public VisibleSpaces listVisibleSpaces() {
    return spaces.list();
  }

  @GET
  @Path("{space}/keys")
  @Operation(summary = "The caller's right in a space, and its sealed keys")
  public SealedSpaceKeys spaceKeys(
      @PathParam("space") String space, @QueryParam("origin") @Nullable String origin) {
    return origin != null && partners.isElsewhere(origin)
        ? partners.keys(origin, space)
        : spaces.keys(space);
  }

  @POST
  @Path("{space}/lookups")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Find entries by their ids, or outside the bin by their tags")
  public FoundEntries lookUpEntries(
      @PathParam("space") String space,
      @QueryParam("origin") @Nullable String origin,
      EntryLookup lookup) {
    return origin != null && partners.isElsewhere(origin)
        ? partners.lookUp(origin, space, lookup)
        : spaces.lookUp(space, lookup);
  }

  @GET
  @Path("{space}/entries/{id}/children")
  @Operation(summary = "List the entries that lie directly in a folder")
  public Page<ListedEntry> listChildren(
      @PathParam("space") String space,
      @PathParam("id") String id,
      @QueryParam("origin") @Nullable String origin,
      @QueryParam("after") @Nullable String after) {
    return origin != null && partners.isElsewhere(origin)
        ? partners.children(origin, space, id, after)
        : spaces.children(space, id, after);
  }

  @GET
  @Path("{space}/changes")
  @Operation(summary = "List the entries that changed after a number of a feed")
  public ChangeFeed listChanges(
      @PathParam("space") String space,
      @QueryParam("origin") @Nullable String origin,
      @QueryParam("feed") @Nullable String feed,
      @QueryParam("after") @Nullable String after) {
    long number = Parameters.number(after, "after");
    return origin != null && partners.isElsewhere(origin)
        ? partners.changes(origin, space, feed, number)
        : spaces.changes(space, feed, number);
  }

  @POST
  @Path("{space}/changes")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Make folders, and rename, move, remove or restore entries, all or none")
  public FoundEntries changeEntries(@PathParam("space") String space, EntryChanges entries) {
    return changes.change(space, entries);
  }

  @GET
  @Path("{space}/bin")
  @Operation(summary = "List the entries that were removed from a space, and can be restored")
  public Page<ListedEntry> listSpaceBin(
      @PathParam("space") String space, @QueryParam("after") @Nullable String after) {
    return spaces.bin(space, after);
  }

  @DELETE
  @Path("{space}/bin/{id}")
  @NeedsDevice
  @Operation(summary = "Delete a removed entry for good, with all that it holds")
  public void purgeEntry(@PathParam("space") String space, @PathParam("id") String id) {
    bin.purge(space, id);
  }

  @GET
  @Path("{space}/usage")
  @Operation(summary = "What counts against a space's quota")
  public Usage spaceUsage(@PathParam("space") String space) {
    return quota.usageOf(space);
  }

  @GET
  @Path("{space}/pending")
  @Operation(summary = "List the versions that are not sealed to the space's present policy")
  public FilePage listPendingVersions(
      @PathParam("space") String space, @QueryParam("after") @Nullable String after) {
    return pending.list(space, after);
  }

  @POST
  @Path("{space}/rewrites")
  @NeedsDevice
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Give versions in a space new headers, each taken or refused by itself")
  public WriteResults rewriteHeaders(@PathParam("space") String space, NewHeaders headers) {
    return rewrites.rewriteIn(space, headers.headers());
  }

  @POST
  @Path("{space}/namesakes")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(
      summary = "Find the entries of a folder that have or had a tag, removed and purged ones too")
  public FoundEntries findNamesakes(@PathParam("space") String space, Namesake wanted) {
    return namesakes.find(space, wanted);
  }

  @GET
  @Path("{space}/retention")
  @Operation(summary = "The least time for which a space keeps each version")
  public SpaceRetention spaceRetention(@PathParam("space") String space) {
    return retention.show(space);
  }

  @PUT
  @NeedsDevice
  @Path("{space}/retention")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Set that time; a shorter one frees nothing that is stored")
  public SpaceRetention setSpaceRetention(
      @PathParam("space") String space, RetentionRequest request) {
    return retention.set(space, request);
  }
}

package org.roleseal.web.federation;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.federation.EntryPage;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.ejb.gateway.federation.OriginSpacesBean;
import org.roleseal.web.Parameters;

/** What a partner's gateway can ask about the spaces that its view lists. */
@Path("federation/spaces/{space}")
@Produces(MediaType.APPLICATION_JSON)
public class SharedSpacesResource {
  @Inject private OriginSpacesBean origin;
  @Inject private CallingPartner caller;

  @GET
  @Path("keys")
  @Operation(summary = "The sealed name key of a shared space")
  public SealedSpaceKeys sharedSpaceKeys(@PathParam("space") String space) {
    return origin.keys(caller.get(), space);
  }

  @POST
  @Path("lookups")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Find entries of a shared space by their ids or tags")
  public FoundEntries lookUpSharedEntries(@PathParam("space") String space, EntryLookup lookup) {
    return origin.lookUp(caller.get(), space, lookup);
  }

  @GET
  @Path("entries/{id}/children")
  @Operation(summary = "List the entries that lie directly in a folder of a shared space")
  public EntryPage listSharedChildren(
      @PathParam("space") String space,
      @PathParam("id") String id,
      @QueryParam("after") @Nullable String after) {
    return origin.children(caller.get(), space, id, after);
  }

  @GET
  @Path("changes")
  @Operation(summary = "List the entries of a shared space that changed after a number")
  public ChangeFeed listSharedChanges(
      @PathParam("space") String space,
      @QueryParam("feed") @Nullable String feed,
      @QueryParam("after") @Nullable String after) {
    return origin.changes(caller.get(), space, feed, Parameters.number(after, "after"));
  }
}

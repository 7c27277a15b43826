package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.files.FileHandOver;
import org.roleseal.api.wire.files.FilesHandedOver;
import org.roleseal.api.wire.files.OwnedFiles;
import org.roleseal.ejb.gateway.files.HandOverBean;

/** A leaver's files. */
@Path("gateway/hand-overs")
public class HandOversResource {
  @Inject private HandOverBean handOvers;

  @GET
  @Path("owners")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "Count the files of each user who owns any, or of one by their id")
  public Page<OwnedFiles> listOwners(
      @QueryParam("ownerId") @Nullable String ownerId,
      @QueryParam("after") @Nullable String after) {
    return handOvers.owners(ownerId, after);
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "Pass a user's files on, as the authority has stated")
  public FilesHandedOver handOverFiles(FileHandOver request) {
    return handOvers.handOver(request);
  }
}

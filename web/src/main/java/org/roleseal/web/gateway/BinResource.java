package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.BinnedFile;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.ejb.gateway.files.BinBean;
import org.roleseal.web.NeedsDevice;

/** Removed files, while they can be restored. */
@Path("gateway/bin")
@Produces(MediaType.APPLICATION_JSON)
public class BinResource {
  @Inject private BinBean bin;

  @GET
  @Operation(summary = "List the caller's removed files or, for an administrator, everyone's")
  public Page<BinnedFile> listBin(@QueryParam("after") @Nullable String after) {
    return bin.list(after);
  }

  @POST
  @Path("{id}/restore")
  @Operation(summary = "Restore a removed file under its name")
  public FileInfo restoreFile(
      @PathParam("id") String id, @QueryParam("statement") @Nullable String statement) {
    return bin.restore(id, statement);
  }

  @DELETE
  @Path("{id}")
  @NeedsDevice
  @Operation(summary = "Delete a removed file for good")
  public void purgeFile(@PathParam("id") String id) {
    bin.purge(id);
  }
}

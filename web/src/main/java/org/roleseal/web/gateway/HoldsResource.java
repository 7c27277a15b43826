package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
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
import org.roleseal.api.erasure.HoldInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.erasure.HoldRequest;
import org.roleseal.api.wire.erasure.PlacedHolds;
import org.roleseal.ejb.gateway.holds.HoldsBean;
import org.roleseal.web.NeedsDevice;

/** Keeping files from being purged, pruned or erased. */
@Path("gateway/holds")
@Produces(MediaType.APPLICATION_JSON)
public class HoldsResource {
  @Inject private HoldsBean holds;

  @GET
  @Operation(summary = "List the holds that the caller may see")
  public Page<HoldInfo> listHolds(@QueryParam("after") @Nullable String after) {
    return holds.list(after);
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Place a hold on a file, a folder or a space")
  public PlacedHolds placeHold(HoldRequest request) {
    return holds.place(request);
  }

  @DELETE
  @NeedsDevice
  @Path("{id}")
  @Operation(summary = "Lift a hold")
  public void liftHold(@PathParam("id") String id) {
    holds.lift(id);
  }
}

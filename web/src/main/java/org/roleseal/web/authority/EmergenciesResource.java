package org.roleseal.web.authority;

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
import org.roleseal.api.access.Emergency;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.access.EmergencyTaking;
import org.roleseal.api.wire.access.Remark;
import org.roleseal.ejb.authority.emergency.EmergenciesBean;
import org.roleseal.web.Parameters;

/** Roles that were taken in an emergency. */
@Path("authority/emergencies")
@Produces(MediaType.APPLICATION_JSON)
public class EmergenciesResource {

  @Inject private EmergenciesBean emergencies;

  @GET
  @Operation(summary = "List the emergencies that are running or not yet reviewed, or all")
  public Page<Emergency> listEmergencies(
      @QueryParam("all") @Nullable String all, @QueryParam("after") @Nullable String after) {
    return emergencies.list(Parameters.flag(all, "all"), after);
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Take a role in an emergency")
  public Emergency takeEmergency(EmergencyTaking taking) {
    return emergencies.take(taking);
  }

  @POST
  @Path("{id}/ending")
  @Operation(summary = "End an emergency now")
  public Emergency endEmergency(@PathParam("id") String id) {
    return emergencies.end(id);
  }

  @POST
  @Path("{id}/review")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Record that the caller has reviewed another's emergency")
  public Emergency reviewEmergency(@PathParam("id") String id, Remark remark) {
    return emergencies.review(id, remark);
  }
}

package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Manager;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.ManagerRequest;
import org.roleseal.ejb.authority.membership.ManagersBean;
import org.roleseal.web.Parameters;

/** Role managers. */
@Path("authority/managers")
@Produces(MediaType.APPLICATION_JSON)
public class ManagersResource {
  @Inject private ManagersBean managers;

  @GET
  @Operation(summary = "List who manages which role")
  public Page<Manager> listManagers(@QueryParam("after") @Nullable String after) {
    return managers.list(after);
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Let a user grant and revoke a role")
  public Manager addManager(ManagerRequest request) {
    return managers.add(request);
  }

  @DELETE
  @Operation(summary = "Take that right away")
  public void removeManager(
      @QueryParam("user") @Nullable String user, @QueryParam("role") @Nullable String role) {
    managers.remove(Parameters.required(user, "user"), Parameters.required(role, "role"));
  }
}

package org.roleseal.web.authority;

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
import org.roleseal.api.people.UserInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.HandOverRequest;
import org.roleseal.api.wire.people.ManagedRoles;
import org.roleseal.api.wire.people.RolesHandedOver;
import org.roleseal.api.wire.people.UserRevocation;
import org.roleseal.ejb.authority.membership.UsersBean;
import org.roleseal.web.NeedsDevice;
import org.roleseal.web.Parameters;

/** Users as a whole. */
@Path("authority/users")
@Produces(MediaType.APPLICATION_JSON)
public class UsersResource {
  @Inject private UsersBean users;

  @GET
  @Operation(summary = "List the users who have signed in or been granted something")
  public Page<UserInfo> listUsers(@QueryParam("after") @Nullable String after) {
    return users.list(after);
  }

  @POST
  @Path("revocations")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Revoke a user")
  public void revokeUser(UserRevocation request) {
    users.revoke(request.user());
  }

  @GET
  @Path("managed-roles")
  @Operation(summary = "List the roles that a hand-over would pass on from a user")
  public ManagedRoles getManagedRoles(@QueryParam("user") @Nullable String user) {
    return users.managedRoles(Parameters.required(user, "user"));
  }

  @POST
  @Path("hand-overs")
  @Consumes(MediaType.APPLICATION_JSON)
  @NeedsDevice
  @Operation(summary = "Pass on the roles that a user manages, and state that their files follow")
  public RolesHandedOver handOverRoles(HandOverRequest request) {
    return users.handOver(request);
  }
}

package org.roleseal.web.authority;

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
import org.roleseal.api.people.SignInInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.SignOutEverywhere;
import org.roleseal.ejb.authority.device.SignInsBean;

/** Who is signed in where. */
@Path("authority/sign-ins")
@Produces(MediaType.APPLICATION_JSON)
public class SignInsResource {
  @Inject private SignInsBean signIns;

  @GET
  @Operation(summary = "List the sign-ins that the caller may see, or one user's")
  public Page<SignInInfo> listSignIns(
      @QueryParam("user") @Nullable String user, @QueryParam("after") @Nullable String after) {
    return signIns.list(user, after);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "End a sign-in")
  public void endSignIn(@PathParam("id") String id) {
    signIns.end(id);
  }

  @POST
  @Path("endings")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "End every sign-in of a user")
  public void signOutEverywhere(SignOutEverywhere request) {
    signIns.endAll(request);
  }
}

package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.wire.SessionState;
import org.roleseal.ejb.authority.device.SessionsBean;

/** Lets an idle console learn that it was signed out, without renewing a token to ask. */
@Path("sign-in/sessions")
@Produces(MediaType.APPLICATION_JSON)
public class SessionsResource {
  @Inject private SessionsBean sessions;

  @GET
  @Path("{id}")
  @Operation(summary = "Whether a sign-in was signed out")
  public SessionState sessionState(@PathParam("id") String id) {
    return sessions.state(id);
  }
}

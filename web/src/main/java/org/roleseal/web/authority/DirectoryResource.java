package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.groups.FoundGroup;
import org.roleseal.api.wire.people.FoundUser;
import org.roleseal.ejb.authority.membership.DirectorySearchBean;
import org.roleseal.web.Parameters;

/** Finds people and groups in Keycloak, to give roles to. */
@Path("authority/directory")
@Produces(MediaType.APPLICATION_JSON)
public class DirectoryResource {
  @Inject private DirectorySearchBean directory;

  @GET
  @Path("users")
  @Operation(summary = "Find up to 20 users by a part of their user name, name or mail address")
  public Page<FoundUser> findUsers(@QueryParam("text") @Nullable String text) {
    return directory.users(Parameters.required(text, "text"));
  }

  @GET
  @Path("groups")
  @Operation(summary = "Find the paths of up to 20 groups by a part of their name")
  public Page<FoundGroup> findGroups(@QueryParam("text") @Nullable String text) {
    return directory.groups(Parameters.required(text, "text"));
  }
}

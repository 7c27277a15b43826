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
import org.roleseal.api.groups.GroupMapping;
import org.roleseal.api.groups.Synchronised;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.groups.MappingRequest;
import org.roleseal.ejb.authority.groups.GroupsBean;
import org.roleseal.web.Parameters;

/** Keycloak groups that give roles. */
@Path("authority/groups")
@Produces(MediaType.APPLICATION_JSON)
public class GroupsResource {
  @Inject private GroupsBean groups;

  @GET
  @Operation(summary = "List the groups that give roles")
  public Page<GroupMapping> listGroups(@QueryParam("after") @Nullable String after) {
    return groups.list(after);
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Map a role to a group")
  public GroupMapping mapGroup(MappingRequest request) {
    return groups.map(request);
  }

  @DELETE
  @Operation(summary = "Take a role from a group")
  public void unmapGroup(
      @QueryParam("group") @Nullable String group, @QueryParam("role") @Nullable String role) {
    groups.unmap(Parameters.required(group, "group"), Parameters.required(role, "role"));
  }

  @POST
  @Path("synchronisations")
  @Operation(summary = "Synchronise users and groups with the directory now")
  public Synchronised synchronise() {
    return groups.synchronise();
  }
}

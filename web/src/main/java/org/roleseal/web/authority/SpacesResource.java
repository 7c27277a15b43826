package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceDetails;
import org.roleseal.api.wire.spaces.Archiving;
import org.roleseal.api.wire.spaces.IssuedNameKey;
import org.roleseal.api.wire.spaces.NameKeyRequest;
import org.roleseal.api.wire.spaces.SpaceId;
import org.roleseal.api.wire.spaces.SpaceName;
import org.roleseal.api.wire.spaces.SpaceQuota;
import org.roleseal.ejb.authority.spaces.AllowancesBean;
import org.roleseal.ejb.authority.spaces.NameKeyBean;
import org.roleseal.ejb.authority.spaces.SpacesBean;
import org.roleseal.web.Parameters;

/** Spaces, and who is let into them. Their files are the gateway's. */
@Path("authority/spaces")
@Produces(MediaType.APPLICATION_JSON)
public class SpacesResource {
  @Inject private SpacesBean spaces;
  @Inject private AllowancesBean allowances;
  @Inject private NameKeyBean nameKeys;

  @GET
  @Operation(summary = "Find the id of the space that has a name")
  public SpaceId findSpace(@QueryParam("name") @Nullable String name) {
    return spaces.find(Parameters.required(name, "name"));
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Create a space, which the caller then manages and edits")
  public SpaceDetails createSpace(SpaceName name) {
    return spaces.create(name);
  }

  @GET
  @Path("{space}")
  @Operation(summary = "Show who is in a space, and why")
  public SpaceDetails showSpace(@PathParam("space") String space) {
    return spaces.show(space);
  }

  @PUT
  @Path("{space}/name")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Rename a space")
  public SpaceDetails renameSpace(@PathParam("space") String space, SpaceName name) {
    return spaces.rename(space, name);
  }

  @PUT
  @Path("{space}/archived")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Make a space read-only, or writable again")
  public SpaceDetails archiveSpace(@PathParam("space") String space, Archiving archiving) {
    return spaces.archive(space, archiving);
  }

  @PUT
  @Path("{space}/quota")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Set the room for a space's files")
  public SpaceDetails setSpaceQuota(@PathParam("space") String space, SpaceQuota quota) {
    return spaces.setQuota(space, quota);
  }

  @POST
  @Path("{space}/allowances")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Let a role, a user or a group into a space, or change its right")
  public SpaceDetails allowIntoSpace(@PathParam("space") String space, Allowance allowance) {
    return allowances.allow(space, allowance);
  }

  @POST
  @Path("{space}/denials")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Take away what a role, a user or a group was allowed")
  public SpaceDetails denySpace(@PathParam("space") String space, Grantee grantee) {
    return allowances.deny(space, grantee);
  }

  @POST
  @Path("{space}/name-key")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Give a space's name key to a device of an administrator or an auditor")
  public IssuedNameKey issueNameKey(@PathParam("space") String space, NameKeyRequest request) {
    return nameKeys.issue(space, request);
  }
}

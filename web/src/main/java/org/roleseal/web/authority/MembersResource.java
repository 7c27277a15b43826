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
import org.roleseal.api.people.Member;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.GrantRequest;
import org.roleseal.ejb.authority.membership.MembersBean;
import org.roleseal.web.Parameters;

/** Grants of roles to users. */
@Path("authority/members")
@Produces(MediaType.APPLICATION_JSON)
public class MembersResource {
  @Inject private MembersBean members;

  @GET
  @Operation(summary = "List the grants, of all roles or of one")
  public Page<Member> listMembers(
      @QueryParam("role") @Nullable String role, @QueryParam("after") @Nullable String after) {
    return members.list(role, after);
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Grant a role to a user")
  public Member grantRole(GrantRequest request) {
    return members.grant(request);
  }

  @DELETE
  @Operation(summary = "Revoke one role of a user")
  public void revokeRole(
      @QueryParam("user") @Nullable String user, @QueryParam("role") @Nullable String role) {
    members.revoke(Parameters.required(user, "user"), Parameters.required(role, "role"));
  }
}

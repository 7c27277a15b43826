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
import org.roleseal.api.people.GrantStatus;
import org.roleseal.api.people.Member;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.ConfirmedGrant;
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
    return members.grant(request, null);
  }

  @GET
  @Path("status")
  @Operation(summary = "Say whether a grant would let a revoked user back in, or replace an end")
  public GrantStatus getGrantStatus(
      @QueryParam("user") @Nullable String user, @QueryParam("role") @Nullable String role) {
    return members.status(Parameters.required(user, "user"), Parameters.required(role, "role"));
  }

  @POST
  @Path("confirmations")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Grant a role or change a grant's end, if the status is still the one seen")
  public Member confirmGrant(ConfirmedGrant request) {
    return members.grant(request.grant(), request.seen());
  }

  @DELETE
  @Operation(summary = "Revoke one role of a user")
  public void revokeRole(
      @QueryParam("user") @Nullable String user, @QueryParam("role") @Nullable String role) {
    members.revoke(Parameters.required(user, "user"), Parameters.required(role, "role"));
  }
}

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
import org.roleseal.api.access.AccessRequest;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.access.NewRequest;
import org.roleseal.api.wire.access.Remark;
import org.roleseal.api.wire.access.RequestApproval;
import org.roleseal.ejb.authority.requests.RequestDecisionsBean;
import org.roleseal.ejb.authority.requests.RequestsBean;
import org.roleseal.web.Parameters;

/** Requests for roles and spaces. */
@Path("authority/requests")
@Produces(MediaType.APPLICATION_JSON)
public class RequestsResource {

  @Inject private RequestsBean requests;
  @Inject private RequestDecisionsBean decisions;

  @GET
  @Operation(summary = "List the caller's requests, and others' that they may see")
  public Page<AccessRequest> listRequests(
      @QueryParam("all") @Nullable String all, @QueryParam("after") @Nullable String after) {
    return requests.list(Parameters.flag(all, "all"), after);
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Ask for a role or a space")
  public AccessRequest askForAccess(NewRequest request) {
    return requests.ask(request);
  }

  @POST
  @Path("{id}/approval")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Approve another's request, and grant what it asks for")
  public AccessRequest approveRequest(@PathParam("id") String id, RequestApproval approval) {
    return decisions.approve(id, approval);
  }

  @POST
  @Path("{id}/denial")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Deny another's request")
  public AccessRequest denyRequest(@PathParam("id") String id, Remark remark) {
    return decisions.deny(id, remark);
  }

  @POST
  @Path("{id}/withdrawal")
  @Operation(summary = "Withdraw one of the caller's requests")
  public AccessRequest withdrawRequest(@PathParam("id") String id) {
    return decisions.withdraw(id);
  }
}

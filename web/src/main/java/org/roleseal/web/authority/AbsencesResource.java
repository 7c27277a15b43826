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
import org.roleseal.api.people.Absences;
import org.roleseal.api.people.Return;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.JoinRequest;
import org.roleseal.api.wire.people.JoinStatements;
import org.roleseal.ejb.authority.absence.AbsencesBean;
import org.roleseal.ejb.authority.absence.JoinsBean;
import org.roleseal.web.NeedsDevice;
import org.roleseal.web.Parameters;

/** Users and groups that have left the directory. */
@Path("authority/absences")
@Produces(MediaType.APPLICATION_JSON)
public class AbsencesResource {
  @Inject private AbsencesBean absences;
  @Inject private JoinsBean joins;

  @GET
  @Operation(summary = "Count the users and mapped groups that are absent from the directory")
  public Absences countAbsences() {
    return absences.count();
  }

  @GET
  @Path("returns")
  @Operation(summary = "List who has come back under a new id, and what joining them would do")
  public Page<Return> listReturns(@QueryParam("after") @Nullable String after) {
    return absences.returns(after);
  }

  @GET
  @Path("return")
  @Operation(summary = "Show what joining one user would do, who may have another name now")
  public Return getReturn(
      @QueryParam("user") @Nullable String user, @QueryParam("name") @Nullable String name) {
    return absences.returnOf(Parameters.required(user, "user"), name);
  }

  @POST
  @Path("joins")
  @Consumes(MediaType.APPLICATION_JSON)
  @NeedsDevice
  @Operation(summary = "Join returns as they were previewed, and state that their files follow")
  public JoinStatements joinReturns(JoinRequest request) {
    return joins.join(request);
  }
}

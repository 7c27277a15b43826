package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.history.AccessPage;
import org.roleseal.api.wire.history.HistoryQuestion;
import org.roleseal.ejb.authority.history.AccessReportBean;
import org.roleseal.ejb.authority.history.PastExplainBean;
import org.roleseal.web.Parameters;

/** Who could have read a file or a space in the past. */
@Path("authority/history")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class AccessHistoryResource {
  @Inject private AccessReportBean reports;
  @Inject private PastExplainBean explanations;

  @POST
  @Path("periods")
  @Operation(summary = "List who could have read within a period, from when to when, and why")
  public AccessPage listAccessPeriods(
      @QueryParam("after") @Nullable String after, HistoryQuestion question) {
    return reports.report(question, after);
  }

  @POST
  @Path("explanations")
  @Operation(summary = "Whether, and by which chain of roles, one user could read at one moment")
  public Explanation explainPast(
      @QueryParam("user") @Nullable String user, HistoryQuestion question) {
    return explanations.explain(Parameters.required(user, "user"), question);
  }

  @POST
  @Path("readers")
  @Operation(summary = "List everyone here who could read at one moment")
  public Page<Explanation> listPastReaders(
      @QueryParam("after") @Nullable String after, HistoryQuestion question) {
    return explanations.readers(question, after);
  }
}

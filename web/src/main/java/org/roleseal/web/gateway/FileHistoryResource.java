package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.history.FileHistory;
import org.roleseal.api.wire.history.PastOpens;
import org.roleseal.ejb.gateway.history.FileHistoryBean;
import org.roleseal.web.Parameters;

/**
 * The past of stored files. A period without a start begins at the beginning, and one without an
 * end lasts until now.
 */
@Path("gateway/history")
@Produces(MediaType.APPLICATION_JSON)
public class FileHistoryResource {
  @Inject private FileHistoryBean history;

  @GET
  @Path("files/{id}")
  @Operation(
      summary = "On which terms each version of a file opened, within a period or at one moment")
  public FileHistory fileHistory(
      @PathParam("id") String id,
      @QueryParam("since") @Nullable String since,
      @QueryParam("until") @Nullable String until) {
    return history.history(id, Parameters.time(since, "since"), Parameters.time(until, "until"));
  }

  @GET
  @Path("files/{id}/opens")
  @Operation(summary = "Who opened a file within a period")
  public PastOpens pastOpensOfFile(
      @PathParam("id") String id,
      @QueryParam("since") @Nullable String since,
      @QueryParam("until") @Nullable String until) {
    return history.opensOfFile(
        id, Parameters.time(since, "since"), Parameters.time(until, "until"));
  }

  @GET
  @Path("spaces/{space}/opens")
  @Operation(summary = "Who opened any file of a space within a period")
  public PastOpens pastOpensInSpace(
      @PathParam("space") String space,
      @QueryParam("since") @Nullable String since,
      @QueryParam("until") @Nullable String until) {
    return history.opensInSpace(
        space, Parameters.time(since, "since"), Parameters.time(until, "until"));
  }
}

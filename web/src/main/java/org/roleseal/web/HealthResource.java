package org.roleseal.web;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.roleseal.api.wire.Health;
import org.roleseal.api.wire.Readiness;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.ejb.operations.ReadinessBean;

/** Tells anyone that the server is up. It answers only once the start-up beans have finished. */
@Path("health")
public class HealthResource {
  @Inject private ReadinessBean readiness;

  @GET
  @Path("ready")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "Whether this node's databases and store answer; 503 if not")
  @APIResponse(
      responseCode = "200",
      description = "Every check is up",
      content = @Content(schema = @Schema(implementation = Readiness.class)))
  public Response ready() {
    Readiness report = readiness.readiness();
    return Response.status(report.ready() ? 200 : 503).entity(report).build();
  }

  @GET
  @Produces(MediaType.APPLICATION_JSON)
  public Health health() {
    Pairing pairing = Pairings.best();
    return new Health("up", pairing.name(), pairing.isConstantTime());
  }
}

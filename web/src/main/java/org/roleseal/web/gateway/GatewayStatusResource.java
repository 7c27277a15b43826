package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.status.GatewayStatus;
import org.roleseal.ejb.gateway.status.GatewayStatusBean;
import org.roleseal.web.Parameters;

/** What the gateway knows of the post-quantum protection. */
@Path("gateway/status")
@Produces(MediaType.APPLICATION_JSON)
public class GatewayStatusResource {
  @Inject private GatewayStatusBean status;

  @GET
  @Operation(summary = "Say which versions and partners are not post-quantum, and what mends that")
  public GatewayStatus gatewayStatus(
      @QueryParam("exposedGeneration") @Nullable String exposedGeneration) {
    return status.status(Parameters.number(exposedGeneration, "exposedGeneration"));
  }
}

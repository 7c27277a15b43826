package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.wire.status.AuthorityStatus;
import org.roleseal.api.wire.status.ExposedGeneration;
import org.roleseal.ejb.authority.status.AuthorityStatusBean;

/** What the authority knows of the post-quantum protection. */
@Path("authority/status")
@Produces(MediaType.APPLICATION_JSON)
public class AuthorityStatusResource {
  @Inject private AuthorityStatusBean status;

  @GET
  @Operation(summary = "Say which keys and devices are not post-quantum, and what mends that")
  public AuthorityStatus authorityStatus() {
    return status.status();
  }

  @GET
  @Path("exposed-generation")
  @Operation(summary = "The latest generation whose keys are in a backup to a classical key")
  public ExposedGeneration exposedGeneration() {
    return status.exposedGeneration();
  }
}

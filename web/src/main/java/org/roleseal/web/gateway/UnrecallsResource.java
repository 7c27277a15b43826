package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.files.Unrecalled;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.ejb.gateway.files.UnrecallBean;

/** Lifting an administrator's recall, given the file's header. */
@Path("gateway/unrecalls")
@Produces(MediaType.APPLICATION_JSON)
public class UnrecallsResource {
  @Inject private UnrecallBean unrecalls;

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(
      summary = "Lift an administrator's recall of a detached file, or of a stored one by a copy")
  public Unrecalled unrecallByHeader(RecallRequest request) {
    return unrecalls.unrecall(request);
  }
}

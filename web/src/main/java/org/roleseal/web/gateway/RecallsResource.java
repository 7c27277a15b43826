package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.files.Recalled;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.ejb.gateway.files.RecallBean;
import org.roleseal.web.NeedsDevice;

/** Taking a file from its readers, given its header. */
@Path("gateway/recalls")
@Produces(MediaType.APPLICATION_JSON)
public class RecallsResource {
  @Inject private RecallBean recalls;

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @NeedsDevice
  @Operation(summary = "Recall a detached file, or a stored one by a copy")
  public Recalled recallByHeader(RecallRequest request) {
    return recalls.recall(request);
  }
}

package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.wire.files.Marks;
import org.roleseal.api.wire.files.MarksRequest;
import org.roleseal.ejb.gateway.files.MarksBean;

/** What lets a writer's devices recognise stored content without opening it. */
@Path("gateway/marks")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class MarksResource {
  @Inject private MarksBean marks;

  @POST
  @Operation(summary = "The content marks of some of the caller's own files")
  public Marks findMarks(MarksRequest request) {
    return marks.find(request);
  }
}

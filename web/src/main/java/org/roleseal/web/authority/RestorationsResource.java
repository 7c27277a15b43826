package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.wire.files.RestorationRequest;
import org.roleseal.api.wire.files.SignedRestoration;
import org.roleseal.ejb.authority.RestorationBean;

/** What readers need in order to trust a file that is back from the bin. */
@Path("authority/restorations")
@Produces(MediaType.APPLICATION_JSON)
public class RestorationsResource {
  @Inject private RestorationBean restorations;

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "State that the caller restores a removed file")
  public SignedRestoration stateRestoration(RestorationRequest request) {
    return restorations.state(request);
  }
}

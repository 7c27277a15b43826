package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.wire.erasure.Warrant;
import org.roleseal.api.wire.erasure.WarrantRequest;
import org.roleseal.ejb.authority.erasure.WarrantBean;
import org.roleseal.web.NeedsDevice;

/** The authority's word that someone who may wants entries of a space, or reasons, erased. */
@Path("authority/erasure-warrants")
@Produces(MediaType.APPLICATION_JSON)
public class WarrantsResource {
  @Inject private WarrantBean warrants;

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(
      summary =
          "Sign that the caller wants these entries erased, and the reasons that quote these names")
  @NeedsDevice
  public Warrant issueWarrant(WarrantRequest request) {
    return warrants.issue(request);
  }
}

package org.roleseal.web.federation;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.wire.erasure.ErasureNotice;
import org.roleseal.api.wire.erasure.KnownErasures;
import org.roleseal.ejb.gateway.erasure.PartnerErasuresBean;

/** What a partner's gateway can tell of its erasures, also after the agreement has ended. */
@Path("federation/erasures")
@Produces(MediaType.APPLICATION_JSON)
public class ErasureNoticesResource {
  @Inject private PartnerErasuresBean erasures;
  @Inject private CallingPartner caller;

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(
      summary = "Take the names of the caller's erased files out of this organisation's records")
  public KnownErasures takeErasureNotice(ErasureNotice notice) {
    return erasures.take(caller.id(), notice);
  }
}

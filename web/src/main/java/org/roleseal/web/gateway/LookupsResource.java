package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.NamesRequest;
import org.roleseal.ejb.gateway.files.LookupBean;
import org.roleseal.web.Parameters;

/** Questions about stored files to which "none" is an answer, and no refusal. */
@Path("gateway/lookups")
@Produces(MediaType.APPLICATION_JSON)
public class LookupsResource {
  @Inject private LookupBean lookups;

  @POST
  @Path("names")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "List this organisation's files of some names, as the caller may see them")
  public FilePage lookUpNames(@QueryParam("after") @Nullable String after, NamesRequest request) {
    return lookups.named(request, after);
  }

  @GET
  @Path("latest")
  @Operation(summary = "List a file's latest version, if the caller may see that one")
  public FilePage lookUpLatest(
      @QueryParam("origin") @Nullable String origin, @QueryParam("id") @Nullable String id) {
    return lookups.latest(Parameters.required(origin, "origin"), Parameters.required(id, "id"));
  }
}

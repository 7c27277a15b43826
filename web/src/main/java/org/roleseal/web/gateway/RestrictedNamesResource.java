package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.files.RestrictedName;
import org.roleseal.ejb.gateway.files.RestrictedNamesBean;

/** The names of the caller's files that were recalled or shared again. */
@Path("gateway/restricted-names")
@Produces(MediaType.APPLICATION_JSON)
public class RestrictedNamesResource {
  @Inject private RestrictedNamesBean names;

  @GET
  @Operation(summary = "List the caller's names, past or present, of recalled or reshared files")
  public Page<RestrictedName> listRestrictedNames(
      @QueryParam("prefix") @Nullable String prefix, @QueryParam("after") @Nullable String after) {
    return names.list(prefix, after);
  }
}

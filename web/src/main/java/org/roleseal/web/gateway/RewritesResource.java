package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.NewHeaders;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.ejb.gateway.files.RewriteBean;
import org.roleseal.web.NeedsDevice;

/** Renaming a file or sharing it again, under an id that the caller picks for the occasion. */
@Path("gateway/files/{id}/rewrites/{rewrite}")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class RewritesResource {
  @Inject private RewriteBean rewrites;

  @PUT
  @Path("versions/{version}")
  @Operation(summary = "Send the next header of one version")
  public void sendReplacement(
      @PathParam("id") String id,
      @PathParam("rewrite") String rewrite,
      @PathParam("version") long version,
      Replacement replacement) {
    rewrites.stage(id, rewrite, List.of(new NewHeaders.NewHeader(id, version, replacement)));
  }

  @PUT
  @Path("versions")
  @Operation(summary = "Send the next headers of many versions")
  public void sendReplacements(
      @PathParam("id") String id, @PathParam("rewrite") String rewrite, NewHeaders headers) {
    rewrites.stage(id, rewrite, headers.headers());
  }

  @POST
  @NeedsDevice
  @Operation(summary = "Put the headers that were sent into effect, all at once")
  public FileInfo commitRewrite(
      @PathParam("id") String id, @PathParam("rewrite") String rewriteId, Rewrite rewrite) {
    return rewrites.commit(id, rewriteId, rewrite);
  }
}

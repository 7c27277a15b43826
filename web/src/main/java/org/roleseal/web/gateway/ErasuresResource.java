package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.erasure.ErasureInfo;
import org.roleseal.api.erasure.ErasurePreview;
import org.roleseal.api.erasure.ErasureReceipt;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.erasure.ErasureRequest;
import org.roleseal.api.wire.erasure.ErasureSelection;
import org.roleseal.ejb.gateway.erasure.ErasuresBean;
import org.roleseal.web.NeedsDevice;

/** Erasing files with their copies and their names. */
@Path("gateway/erasures")
@Produces(MediaType.APPLICATION_JSON)
public class ErasuresResource {
  @Inject private ErasuresBean erasures;

  @POST
  @Path("previews")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Show what an erasure would take, and what stands in its way")
  public ErasurePreview previewErasure(ErasureSelection selection) {
    return erasures.preview(selection);
  }

  @POST
  @NeedsDevice
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Erase what was previewed")
  public ErasureInfo erase(ErasureRequest request) {
    return erasures.erase(request);
  }

  @GET
  @Operation(
      summary = "List the caller's erasures or, for an administrator or an auditor, everyone's")
  public Page<ErasureInfo> listErasures(@QueryParam("after") @Nullable String after) {
    return erasures.list(after);
  }

  @GET
  @Path("{id}/receipt")
  @Operation(summary = "The signed receipt of an erasure, as far as it has come")
  public ErasureReceipt erasureReceipt(@PathParam("id") String id) {
    return erasures.receipt(id);
  }
}

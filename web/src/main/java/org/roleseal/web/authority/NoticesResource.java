package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.Notice;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.access.ClearedNotices;
import org.roleseal.ejb.authority.notices.NoticesBean;

/** What the caller should know or do. */
@Path("authority/notices")
@Produces(MediaType.APPLICATION_JSON)
public class NoticesResource {

  @Inject private NoticesBean notices;

  @GET
  @Operation(summary = "List the caller's notices")
  public Page<Notice> listNotices(@QueryParam("after") @Nullable String after) {
    return notices.list(after);
  }

  @PUT
  @Path("cleared")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Clear the caller's notices that wait for nobody")
  public void clearNotices(ClearedNotices cleared) {
    notices.clear(cleared);
  }
}

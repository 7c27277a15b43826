package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.Activity;
import org.roleseal.api.wire.audit.ArchivePart;
import org.roleseal.api.wire.audit.ArchiveRequest;
import org.roleseal.api.wire.audit.SignedPart;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.ejb.gateway.audit.GatewayAuditBean;
import org.roleseal.ejb.gateway.audit.GatewayCheckpointBean;
import org.roleseal.web.AuditParameters;
import org.roleseal.web.NeedsDevice;

/** The gateway's audit records. */
@Path("gateway/audit")
@Produces(MediaType.APPLICATION_JSON)
public class GatewayAuditResource {
  @Inject private GatewayAuditBean audit;
  @Inject private GatewayCheckpointBean checkpoints;

  @GET
  @Operation(summary = "List the gateway's audit records that the caller may see")
  public Page<AuditRecord> listGatewayRecords(
      @BeanParam AuditParameters parameters, @QueryParam("after") @Nullable String after) {
    return audit.list(parameters.filter(), parameters.newestFirst(), after);
  }

  @GET
  @Path("activity")
  @Operation(summary = "Count the writes, opens and refusals of each of the last 30 days")
  public Activity activity() {
    return audit.activity();
  }

  @GET
  @Path("start")
  @Operation(summary = "Show how far the gateway's records are pruned")
  public TrailStart gatewayTrailStart() {
    return audit.start();
  }

  @POST
  @Path("archives")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Give out the gateway's records up to a checkpoint, signed for an archive")
  public ArchivePart archiveGatewayRecords(ArchiveRequest request) {
    return audit.archive(request);
  }

  @POST
  @Path("prunings")
  @Consumes(MediaType.APPLICATION_JSON)
  @NeedsDevice
  @Operation(summary = "Delete the gateway's oldest records, which an archive holds")
  public void pruneGatewayRecords(SignedPart part) {
    audit.prune(part);
  }

  @POST
  @Path("checkpoints")
  @Operation(summary = "Sign the gateway's records so far, and have the authority countersign")
  public void checkpointGateway() {
    checkpoints.checkpoint();
  }
}

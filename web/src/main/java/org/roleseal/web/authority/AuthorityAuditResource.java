package org.roleseal.web.authority;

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
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Checkpoints;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.ArchivePart;
import org.roleseal.api.wire.audit.ArchiveRequest;
import org.roleseal.api.wire.audit.SignedPart;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.audit.AuthorityAuditBean;
import org.roleseal.web.AuditParameters;
import org.roleseal.web.NeedsDevice;

/** The authority's audit records, and the checkpoints of both sides. */
@Path("authority/audit")
@Produces(MediaType.APPLICATION_JSON)
public class AuthorityAuditResource {
  @Inject private AuthorityAuditBean audit;

  @GET
  @Operation(summary = "List the authority's audit records")
  public Page<AuditRecord> listAuthorityRecords(
      @BeanParam AuditParameters parameters, @QueryParam("after") @Nullable String after) {
    return audit.list(parameters.filter(), parameters.newestFirst(), after);
  }

  @GET
  @Path("start")
  @Operation(summary = "Show how far the authority's records are pruned")
  public TrailStart authorityTrailStart() {
    return audit.start();
  }

  @POST
  @Path("archives")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Give out the authority's records up to a checkpoint, signed for an archive")
  public ArchivePart archiveAuthorityRecords(ArchiveRequest request) {
    return audit.archive(request);
  }

  @POST
  @Path("prunings")
  @Consumes(MediaType.APPLICATION_JSON)
  @NeedsDevice
  @Operation(summary = "Delete the authority's oldest records, which an archive holds")
  public void pruneAuthorityRecords(SignedPart part) {
    audit.prune(part);
  }

  @POST
  @Path("checkpoints")
  @Operation(summary = "Sign the authority's records so far")
  public void checkpointAuthority() {
    audit.checkpoint();
  }

  @GET
  @Path("checkpoints")
  @Operation(summary = "List one side's checkpoints, oldest first")
  public Page<SignedCheckpoint> listCheckpoints(
      @QueryParam("side") @Nullable Side side, @QueryParam("after") @Nullable String after) {
    if (side == null) {
      throw Refusal.invalid("The query parameter 'side' must be AUTHORITY or GATEWAY.");
    }
    return audit.checkpoints(side, after);
  }

  @GET
  @Path("checkpoints/latest")
  @Operation(summary = "Show each side's latest checkpoint")
  public Checkpoints latestCheckpoints() {
    return audit.latestCheckpoints();
  }
}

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
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.status.DueVersion;
import org.roleseal.api.wire.status.UpgradeCounts;
import org.roleseal.api.wire.status.VersionUpgrade;
import org.roleseal.ejb.gateway.files.UpgradeBean;
import org.roleseal.web.NeedsDevice;
import org.roleseal.web.Parameters;

/** Brings the caller's stored versions to today's format, one at a time. */
@Path("gateway/upgrades")
@Produces(MediaType.APPLICATION_JSON)
public class UpgradesResource {
  @Inject private UpgradeBean upgrades;

  @GET
  @Operation(summary = "List the caller's versions that an upgrade would improve")
  public Page<DueVersion> listDueVersions(
      @QueryParam("exposedGeneration") @Nullable String exposedGeneration,
      @QueryParam("rekey") @Nullable String rekey,
      @QueryParam("bin") @Nullable String bin,
      @QueryParam("space") @Nullable String space,
      @QueryParam("after") @Nullable String after) {
    long exposed = Parameters.number(exposedGeneration, "exposedGeneration");
    boolean rekeys = Parameters.flag(rekey, "rekey");
    return space == null
        ? upgrades.due(exposed, rekeys, Parameters.flag(bin, "bin"), after)
        : upgrades.dueIn(space, exposed, rekeys, after);
  }

  @GET
  @Path("counts")
  @Operation(summary = "Count the caller's versions that are not post-quantum")
  public UpgradeCounts countDueVersions(
      @QueryParam("exposedGeneration") @Nullable String exposedGeneration,
      @QueryParam("space") @Nullable String space) {
    return upgrades.count(Parameters.number(exposedGeneration, "exposedGeneration"), space);
  }

  @POST
  @Path("{id}/versions/{version}")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Give one version a new header, with its policy, expiry and recall kept")
  @NeedsDevice
  public void upgradeVersion(
      @PathParam("id") String id, @PathParam("version") long version, VersionUpgrade upgrade) {
    upgrades.upgrade(id, version, upgrade);
  }
}

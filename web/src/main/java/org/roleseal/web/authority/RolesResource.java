package org.roleseal.web.authority;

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
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.roles.HierarchyOutcome;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.roles.ChangeSummary;
import org.roleseal.ejb.authority.hierarchy.HierarchyBean;

/** The hierarchy. */
@Path("authority/roles")
@Produces(MediaType.APPLICATION_JSON)
public class RolesResource {
  @Inject private HierarchyBean hierarchy;

  @GET
  @Operation(summary = "List the roles with their direct seniors")
  public Page<RoleInfo> listRoles(@QueryParam("after") @Nullable String after) {
    return hierarchy.list(after);
  }

  @POST
  @Path("changes")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(
      summary = "Edit the hierarchy, all or nothing; with a digest, only as it was previewed")
  public HierarchyOutcome changeHierarchy(
      @QueryParam("confirmed") @Nullable String confirmed, HierarchyChange change) {
    return hierarchy.change(change, confirmed);
  }

  @POST
  @Path("summaries")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Count the files that a change would strand, and give its preview's digest")
  public ChangeSummary summariseChange(HierarchyChange change) {
    return hierarchy.summarise(change);
  }

  @POST
  @Path("previews")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(
      summary = "List who would gain and who would lose access by a change, without making it")
  public Page<AccessChange> previewChange(
      @QueryParam("after") @Nullable String after, HierarchyChange change) {
    return hierarchy.preview(change, after);
  }
}

package org.roleseal.web.authority;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.wire.imports.ImportEvent;
import org.roleseal.ejb.authority.imports.ImportBean;
import org.roleseal.web.ImportAnswer;
import org.roleseal.web.Parameters;

/** Takes lists of roles and members as a spreadsheet saved them. */
@Path("authority/imports")
@Consumes({
  MediaType.APPLICATION_OCTET_STREAM,
  "text/csv",
  "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
})
@Produces(ImportEvent.MEDIA_TYPE)
@APIResponse(
    responseCode = "200",
    description = "One event a line",
    content =
        @Content(
            mediaType = ImportEvent.MEDIA_TYPE,
            schema = @Schema(implementation = ImportEvent.class)))
public class ImportsResource {
  @Inject private ImportBean imports;
  @Resource private ManagedScheduledExecutorService scheduler;

  @POST
  @Path("roles")
  @Operation(summary = "Import roles from CSV or .xlsx, all or nothing")
  public Response importRoles(
      @QueryParam("dryRun") @Nullable String dryRun,
      @QueryParam("prune") @Nullable String prune,
      @QueryParam("confirmed") @Nullable String confirmed,
      @QueryParam("encoding") @Nullable String encoding,
      InputStream file) {
    ImportOptions options = options(dryRun, prune, null, confirmed, encoding);
    return Response.ok(
            new ImportAnswer(scheduler, progress -> imports.importRoles(file, options, progress)))
        .build();
  }

  @POST
  @Path("members")
  @Operation(summary = "Import grants from CSV or .xlsx, all or nothing")
  public Response importMembers(
      @QueryParam("dryRun") @Nullable String dryRun,
      @QueryParam("prune") @Nullable String prune,
      @QueryParam("reinstate") @Nullable String reinstate,
      @QueryParam("confirmed") @Nullable String confirmed,
      @QueryParam("encoding") @Nullable String encoding,
      InputStream file) {
    ImportOptions options = options(dryRun, prune, reinstate, confirmed, encoding);
    return Response.ok(
            new ImportAnswer(scheduler, progress -> imports.importMembers(file, options, progress)))
        .build();
  }

  private static ImportOptions options(
      @Nullable String dryRun,
      @Nullable String prune,
      @Nullable String reinstate,
      @Nullable String confirmed,
      @Nullable String encoding) {
    return new ImportOptions(
        Parameters.flag(dryRun, "dryRun"),
        Parameters.flag(prune, "prune"),
        Parameters.flag(reinstate, "reinstate"),
        confirmed,
        Parameters.charset(encoding, "encoding"));
  }
}

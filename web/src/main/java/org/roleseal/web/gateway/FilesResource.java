package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FolderRemoval;
import org.roleseal.api.files.Recalled;
import org.roleseal.api.files.Unrecalled;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Fetch;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.FolderPage;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.api.wire.spaces.Pruned;
import org.roleseal.ejb.gateway.files.BinBean;
import org.roleseal.ejb.gateway.files.FilesBean;
import org.roleseal.ejb.gateway.files.PruneBean;
import org.roleseal.ejb.gateway.files.RecallBean;
import org.roleseal.ejb.gateway.files.UnrecallBean;
import org.roleseal.web.DeviceConsent;
import org.roleseal.web.Downloads;
import org.roleseal.web.NeedsDevice;
import org.roleseal.web.Parameters;

/** Stored files, this organisation's and its partners'. */
@Path("gateway/files")
public class FilesResource {
  @Inject private FilesBean files;
  @Inject private BinBean bin;
  @Inject private DeviceConsent consent;
  @Inject private PruneBean pruning;
  @Inject private RecallBean recalls;
  @Inject private UnrecallBean unrecalls;

  @GET
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "List the files that the caller may see, or look one up by name or id")
  public FilePage listFiles(
      @QueryParam("prefix") @Nullable String prefix,
      @QueryParam("name") @Nullable String name,
      @QueryParam("id") @Nullable String id,
      @QueryParam("role") @Nullable String role,
      @QueryParam("partners") @DefaultValue("true") boolean partners,
      @QueryParam("after") @Nullable String after) {
    return files.list(prefix, name, id, role, partners, after);
  }

  @GET
  @Path("folder")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "List the files and folders that lie directly in a folder")
  public FolderPage listFolder(
      @QueryParam("path") @Nullable String path, @QueryParam("after") @Nullable String after) {
    return files.folder(path, after);
  }

  @GET
  @Path("search")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "List the files whose names contain a text, here or also at partners")
  public FilePage searchFiles(
      @QueryParam("text") @Nullable String text,
      @QueryParam("partners") boolean partners,
      @QueryParam("after") @Nullable String after) {
    return files.containing(Parameters.required(text, "text"), partners, after);
  }

  @GET
  @Path("own")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "List the caller's own files")
  public FilePage listOwnFiles(
      @QueryParam("prefix") @Nullable String prefix, @QueryParam("after") @Nullable String after) {
    return files.listOwn(prefix, after);
  }

  @GET
  @Path("versions")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      summary =
          "List those versions of a name or an id that the caller may see, or all that a role sees")
  public FilePage listVersions(
      @QueryParam("name") @Nullable String name,
      @QueryParam("id") @Nullable String id,
      @QueryParam("role") @Nullable String role,
      @QueryParam("after") @Nullable String after) {
    return files.versions(name, id, role, after);
  }

  @GET
  @Path("{id}/versions/{version}/header")
  @Produces(MediaType.APPLICATION_OCTET_STREAM)
  @Operation(summary = "The age header of a version")
  public Response header(
      @PathParam("id") String id,
      @PathParam("version") long version,
      @QueryParam("origin") @Nullable String origin)
      throws IOException {
    return Downloads.respond(files.fetch(origin, id, version, Piece.HEADER, null));
  }

  @GET
  @Path("{id}/versions/{version}/payload")
  @Produces(MediaType.APPLICATION_OCTET_STREAM)
  @Operation(summary = "The sealed payload of a version, or one range of it")
  public Response payload(
      @PathParam("id") String id,
      @PathParam("version") long version,
      @QueryParam("origin") @Nullable String origin,
      @HeaderParam(ByteRange.HEADER) @Nullable String range)
      throws IOException {
    ByteRange wanted = ByteRange.parse(range);
    return Downloads.respond(files.fetch(origin, id, version, Piece.PAYLOAD, wanted), wanted);
  }

  @GET
  @Path("{id}/versions/{version}/leaves")
  @Produces(MediaType.APPLICATION_OCTET_STREAM)
  @Operation(summary = "Some leaves of a version's payload digest, from one piece on")
  public Response leaves(
      @PathParam("id") String id,
      @PathParam("version") long version,
      @QueryParam("origin") @Nullable String origin,
      @QueryParam("from") int from)
      throws IOException {
    return Downloads.respond(files.leaves(origin, id, version, from));
  }

  @POST
  @Path("fetches")
  @Consumes(MediaType.APPLICATION_JSON)
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "The headers of many versions, and the payloads of the small ones")
  public Fetched fetchVersions(@QueryParam("origin") @Nullable String origin, Fetch request) {
    return files.fetchAll(origin, request);
  }

  @DELETE
  @Path("{id}")
  @NeedsDevice(optional = true)
  @Operation(summary = "Move a file to the bin, with all its versions")
  public void removeFile(
      @PathParam("id") String id,
      @QueryParam("removal") @Nullable Long removal,
      @QueryParam("depth") int depth) {
    bin.remove(id, removal == null ? null : new FolderRemoval(removal, depth), consent.isGiven());
  }

  @DELETE
  @Path("{id}/versions")
  @Produces(MediaType.APPLICATION_JSON)
  @NeedsDevice
  @Operation(summary = "Delete a file's versions before one for good, but never its latest")
  public Pruned pruneVersions(
      @PathParam("id") String id, @QueryParam("before") @Nullable String before) {
    return pruning.prune(id, Parameters.number(Parameters.required(before, "before"), "before"));
  }

  @POST
  @Path("{id}/recall")
  @NeedsDevice
  @Operation(summary = "Recall every header that a stored file ever had")
  public Recalled recallStoredFile(@PathParam("id") String id) {
    return recalls.recallStored(id);
  }

  @POST
  @Path("{id}/unrecall")
  @Operation(summary = "Lift an administrator's recall of a stored file")
  public Unrecalled unrecallStoredFile(@PathParam("id") String id) {
    return unrecalls.unrecallStored(id);
  }
}

package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.BegunUploads;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.FilledUploads;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.api.wire.files.WholeUploads;
import org.roleseal.api.wire.files.WriteResults;
import org.roleseal.ejb.gateway.files.QuotaBean;
import org.roleseal.ejb.gateway.files.UploadsBean;

/** Storing a file: its payload in parts, and then its header. */
@Path("gateway/uploads")
@Produces(MediaType.APPLICATION_JSON)
public class UploadsResource {
  @Inject private UploadsBean uploads;
  @Inject private QuotaBean quota;

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Begin an upload")
  public Upload beginUpload(UploadRequest request) {
    return uploads.begin(request);
  }

  @POST
  @Path("whole")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Store small versions, each with its payload and its commit")
  public WriteResults storeWholeUploads(WholeUploads request) {
    return uploads.storeWhole(request);
  }

  @POST
  @Path("filled")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Begin uploads that each come with their small payload")
  public BegunUploads beginFilledUploads(FilledUploads request) {
    return uploads.beginFilled(request);
  }

  @GET
  @Path("{id}")
  @Operation(
      summary = "The file and version that an upload would become now, and how much has arrived")
  public Upload uploadStatus(@PathParam("id") String id) {
    return uploads.status(id);
  }

  @PUT
  @Path("{id}/parts/{number}")
  @Consumes(MediaType.APPLICATION_OCTET_STREAM)
  @Operation(summary = "Send one part of the sealed payload")
  public void sendPart(
      @PathParam("id") String id, @PathParam("number") int number, InputStream part)
      throws IOException {
    uploads.write(id, number, part);
  }

  @POST
  @Path("{id}/commit")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "End an upload with its header")
  public FileInfo commitUpload(@PathParam("id") String id, Commit commit) {
    return uploads.commit(id, commit);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Give an upload up")
  public void abortUpload(@PathParam("id") String id) {
    uploads.abort(id);
  }

  @DELETE
  @Operation(summary = "Give up all of the caller's unfinished uploads")
  public void abortAllUploads() {
    quota.abortUploads();
  }
}

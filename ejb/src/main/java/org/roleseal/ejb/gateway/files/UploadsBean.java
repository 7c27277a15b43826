package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;

/** Lets a user store files, each upload being theirs alone. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class UploadsBean {
  @Inject private Callers callers;
  @Inject private Uploads uploads;
  @Inject private Commits commits;

  public Upload begin(UploadRequest request) {
    String jobId = request.jobId() == null ? null : Ids.parse(request.jobId(), "a job");
    long length = Objects.requireNonNullElse(request.length(), 0L);
    if (request.space() == null) {
      return uploads.begin(owner(), request.name(), length, jobId);
    } else if (!Ids.isId(request.name())) {
      // It is not repeated, as it may well be the name that no server is to have.
      throw Refusal.invalid("An upload to a space has the id of its entry as its name.");
    }
    String spaceId = Ids.parse(request.space(), "a space");
    return uploads.beginInSpace(
        owner(), spaceId, Ids.parse(request.name(), "an entry"), length, jobId);
  }

  public Upload status(String uploadId) {
    return uploads.status(owner(), id(uploadId));
  }

  public void write(String uploadId, int number, InputStream part) throws IOException {
    uploads.write(owner(), id(uploadId), number, part);
  }

  public FileInfo commit(String uploadId, Commit commit) {
    return commits.commit(owner(), id(uploadId), commit);
  }

  public void abort(String uploadId) {
    uploads.abort(owner(), id(uploadId));
  }

  private String owner() {
    return callers.current().id();
  }

  private static String id(String text) {
    return Ids.parse(text, "an upload");
  }
}

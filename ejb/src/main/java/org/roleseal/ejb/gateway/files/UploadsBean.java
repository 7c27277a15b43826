package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.BegunUploads;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.FilledUploads;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.api.wire.files.WholeUploads;
import org.roleseal.api.wire.files.WriteResults;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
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
  @Inject private BatchWrites batches;
  @Inject private SmallUploads small;

  public Upload begin(UploadRequest request) {
    String jobId = request.jobId() == null ? null : Ids.parse(request.jobId(), "a job");
    long length = Objects.requireNonNullElse(request.length(), 0L);
    if (request.space() == null) {
      return uploads.begin(owner(), request.name(), length, jobId);
    }
    String entryId = Uploads.entryId(request.name());
    return uploads.beginInSpace(
        owner(), Ids.parse(request.space(), "a space"), entryId, length, jobId);
  }

  public WriteResults storeWhole(WholeUploads request) {
    return batches.store(owner(), space(request.space()), request.files());
  }

  public BegunUploads beginFilled(FilledUploads request) {
    String name =
        request.space() == null
            ? Names.checkFileName(request.name())
            : Uploads.entryId(request.name());
    return small.begin(owner(), space(request.space()), name, request.payloads());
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

  private static @Nullable String space(@Nullable String text) {
    return text == null ? null : Ids.parse(text, "a space");
  }

  private static String id(String text) {
    return Ids.parse(text, "an upload");
  }
}

package org.roleseal.ejb.authority.ingest;

import java.time.Instant;
import java.time.InstantSource;
import java.util.function.Supplier;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.FileChecks;
import org.roleseal.api.protocol.UploadProtocol;
import org.roleseal.api.protocol.UploadingParty;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.seam.GatewayLink;

/** The authority as it uploads in one user's name. Unlike a device, it remembers no file. */
record IngestingAuthority(
    GatewayLink gateway,
    String ownerId,
    Supplier<UploadingParty.Keys> freshKeys,
    InstantSource clock)
    implements UploadingParty {
  @Override
  public Keys keys(boolean renewed) {
    return freshKeys.get();
  }

  @Override
  public Instant dateFor(String fileId) {
    return clock.instant();
  }

  @Override
  public Upload status(String uploadId) {
    return gateway.upload(uploadId);
  }

  @Override
  public FileInfo commit(String uploadId, Commit commit) {
    return gateway.commit(uploadId, commit);
  }

  @Override
  public void abort(String uploadId) {
    gateway.abortUpload(uploadId);
  }

  @Override
  public boolean isConflict(Exception failure) {
    return failure instanceof Refusal refusal && refusal.fault() == Fault.CONFLICT;
  }

  @Override
  public UploadCheck remembered() {
    return _ -> {};
  }

  UploadProtocol<Refusal> uploading(String name) {
    return new UploadProtocol<>(this, name, new FileChecks<>(Refusal::new));
  }
}

package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.UploadEntity;
import org.roleseal.persistence.gateway.UploadRecords;
import org.roleseal.persistence.gateway.VersionEntity;
import org.roleseal.persistence.store.Store;

/** Makes an upload a file's next version, once its header has been checked against it. */
@ApplicationScoped
public class Commits {

  @Inject private Gateway gateway;
  @Inject private HeaderChecks checks;
  @Inject private Quota quota;
  @Inject private ReaderRecords owners;
  @Inject private Readers readers;
  @Inject private Uploads uploads;
  @Inject private UploadRecords records;
  @Inject private FileRecords files;
  @Inject private Grading grading;
  @Inject private Store store;
  @Inject private StoredLeaves leaves;
  @Inject private Catalogue catalogue;
  @Inject private Transactions transactions;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  public FileInfo commit(String ownerId, String uploadId, Commit commit) {
    try {
      return trail.guard(
          () -> trail.aboutUpload(ownerId, uploadId),
          () -> checkAndStore(ownerId, uploadId, commit));
    } catch (Refusal e) {
      // Otherwise its writer would resume it for ever.
      if (e.getCause() instanceof NoSuchFileException) {
        uploads.abort(ownerId, uploadId);
      }
      throw e;
    }
  }

  private FileInfo checkAndStore(String ownerId, String uploadId, Commit commit) {
    Epoch epoch = gateway.epoch();
    // Before the checks, which a header that was stored need not pass any more.
    Optional<FileEntity> earlier = alreadyCommitted(ownerId, uploadId);
    if (earlier.isPresent()) {
      return catalogue.describe(epoch, earlier.get());
    }
    if (commit.mark() != null && commit.mark().length() > Commit.MAX_MARK_LENGTH) {
      throw Refusal.tooLarge(
          "A content mark has up to " + Commit.MAX_MARK_LENGTH + " bytes: commit without it.");
    }
    RoleStanza stanza = checks.checked(epoch, ownerId, commit.header());
    checks.checkNoneRetired(epoch, stanza);
    checks.checkExpiryAhead(stanza);
    String deviceId = stanza.writer().deviceId();
    if (deviceId != null) {
      readers.useDevice(ownerId, deviceId);
    }
    FileEntity file =
        transactions.call(
            () -> {
              owners.lock(ownerId);
              return alreadyCommitted(ownerId, uploadId)
                  .orElseGet(() -> store(uploads.lock(ownerId, uploadId), commit, stanza));
            });
    return catalogue.describe(epoch, file);
  }

  /**
   * Finds the file of an upload that is already committed, so that a writer who missed the answer
   * can ask again.
   */
  private Optional<FileEntity> alreadyCommitted(String ownerId, String uploadId) {
    return files
        .versionStoredAs(uploadId)
        .flatMap(version -> files.find(version.fileId()))
        .filter(file -> file.ownerId().equals(ownerId));
  }

  private FileEntity store(UploadEntity upload, Commit commit, RoleStanza stanza) {
    Upload slot = uploads.slot(upload);
    if (!slot.fileId().equals(commit.fileId()) || slot.version() != commit.version()) {
      throw Refusal.conflict(
          "This name was written or removed meanwhile: make the header again for its new version.");
    }
    long length = finish(upload, commit.header(), stanza);
    checks.checkUnused(stanza);
    FileEntity file =
        files
            .named(upload.ownerId(), upload.name())
            .orElseGet(() -> new FileEntity(slot.fileId(), upload.ownerId(), upload.name()));
    VersionEntity version =
        file.advance(
            upload.id(),
            length,
            stanza.capsule().policy(),
            stanza.contents().expires(),
            clock.instant());
    version.keepContentMark(commit.mark(), stanza.writer().deviceId());
    grading.written(file, version, commit.header(), stanza);
    files.save(file, version);
    leaves.keep(upload);

    trail.recordHeader(AuditKind.WRITE, file, file.version(), stanza);
    return file;
  }

  /** Ends an upload with its header, and returns the payload's length. Needs the owner's lock. */
  long finish(UploadEntity upload, Bytes header, RoleStanza stanza) {
    long length = checkPayload(upload, stanza);
    List<String> receipts =
        upload.parts().values().stream().map(UploadEntity.Part::receipt).toList();
    quota.reserve(upload, length);
    records.remove(upload);
    try {
      store.finish(upload.draft(), receipts, length, header);
    } catch (NoSuchFileException e) {
      throw Uploads.lost(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return length;
  }

  /** Returns the payload's length. */
  private static long checkPayload(UploadEntity upload, RoleStanza stanza) {
    long length = 0;
    for (Map.Entry<Integer, UploadEntity.Part> part : upload.parts().entrySet()) {
      if (length != (long) part.getKey() * Store.PART_LENGTH) {
        throw Refusal.invalid(
            "A part before part "
                + part.getKey()
                + " is missing or short: send it, and commit again.");
      }
      length += part.getValue().length();
    }
    Binding binding = stanza.contents().binding();
    List<Bytes> leaves = upload.parts().values().stream().map(UploadEntity.Part::leaves).toList();
    if (binding == null || !binding.payloadDigest().equals(PayloadDigest.root(length, leaves))) {
      throw Refusal.damaged(
          "The payload that arrived is not the one that the header was made for: upload the file"
              + " again.");
    }
    return length;
  }
}

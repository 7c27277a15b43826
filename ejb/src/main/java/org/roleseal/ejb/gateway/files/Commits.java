package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.UploadEntity;
import org.roleseal.persistence.gateway.UploadRecords;
import org.roleseal.persistence.store.Store;

/** Makes an upload a file's next version, once its header has been checked against it. */
@ApplicationScoped
public class Commits {
  @Inject private Gateway gateway;
  @Inject private CommitChecks checks;
  @Inject private NewVersions versions;
  @Inject private Quota quota;
  @Inject private Uploads uploads;
  @Inject private UploadRecords records;
  @Inject private FileRecords files;
  @Inject private Store store;
  @Inject private StoredLeaves leaves;
  @Inject private Catalogue catalogue;
  @Inject private Transactions transactions;
  @Inject private Trail trail;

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

  private FileInfo checkAndStore(String userId, String uploadId, Commit commit) {
    Epoch epoch = gateway.epoch();
    String spaceId = records.spaceOf(userId, uploadId).orElse(null);
    // Before the checks, which a header that was stored need not pass any more.
    FileEntity file =
        alreadyCommitted(userId, uploadId)
            .orElseGet(
                () -> store(userId, spaceId, uploadId, checks.of(userId, spaceId).apply(commit)));
    return catalogue.describe(epoch, file);
  }

  private FileEntity store(
      String userId, @Nullable String spaceId, String uploadId, CommitChecks.Checked checked) {
    return transactions.call(
        () -> {
          quota.lock(userId, spaceId);
          return alreadyCommitted(userId, uploadId)
              .orElseGet(() -> add(uploads.lock(userId, uploadId), checked));
        });
  }

  private FileEntity add(UploadEntity upload, CommitChecks.Checked checked) {
    if (upload.spaceId() != null) {
      NewVersions.checkBegunFor(upload.name(), checked.commit());
    }
    // A header that was made for other content is damage, even if it is stored already.
    long length = checkPayload(upload, checked.stanza());
    var arriving =
        new NewVersions.Arriving(
            checked,
            upload.name(),
            upload.newFileId(),
            upload.id(),
            () -> end(upload, checked.commit().header(), length));
    FileEntity file =
        versions
            .add(upload.ownerId(), upload.spaceId(), List.of(Attempt.of(() -> arriving)))
            .getFirst()
            .orThrow();
    leaves.keep(upload);
    return file;
  }

  private Optional<FileEntity> alreadyCommitted(String userId, String uploadId) {
    return files.versionStoredAs(uploadId).flatMap(version -> checks.writtenBy(userId, version));
  }

  /** Ends an upload with its header, and returns the payload's length. Needs the owner's lock. */
  long finish(UploadEntity upload, Bytes header, RoleStanza stanza) {
    return end(upload, header, checkPayload(upload, stanza));
  }

  private long end(UploadEntity upload, Bytes header, long length) {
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
    checkSigned(
        stanza, length, upload.parts().values().stream().map(UploadEntity.Part::leaves).toList());
    return length;
  }

  static void checkSigned(RoleStanza stanza, long length, List<Bytes> leaves) {
    Binding binding = stanza.contents().binding();
    if (binding == null || !binding.payloadDigest().equals(PayloadDigest.root(length, leaves))) {
      throw Refusal.damaged(
          "The payload that arrived is not the one that the header was made for: upload the file"
              + " again.");
    }
  }
}

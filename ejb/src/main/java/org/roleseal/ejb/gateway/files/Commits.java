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
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.spaces.SpaceAccess;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.gateway.spaces.Tree;
import org.roleseal.ejb.gateway.spaces.Trees;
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
  @Inject private SpaceRights rights;
  @Inject private Trees trees;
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

  private FileInfo checkAndStore(String userId, String uploadId, Commit commit) {
    Epoch epoch = gateway.epoch();
    Optional<String> spaceId = records.spaceOf(userId, uploadId);
    // Before the checks, which a header that was stored need not pass any more.
    FileEntity file =
        alreadyCommitted(userId, uploadId)
            .or(() -> spaceId.map(id -> toSpace(userId, id, uploadId, commit)))
            .orElseGet(() -> toOwnFiles(epoch, userId, uploadId, commit));
    return catalogue.describe(epoch, file);
  }

  private FileEntity toOwnFiles(Epoch epoch, String ownerId, String uploadId, Commit commit) {
    if (commit.entry() != null) {
      throw Refusal.notFound("You have no such upload to a space: begin it again.");
    } else if (commit.mark() != null && commit.mark().length() > Commit.MAX_MARK_LENGTH) {
      throw Refusal.tooLarge(
          "A content mark has up to " + Commit.MAX_MARK_LENGTH + " bytes: commit without it.");
    }
    RoleStanza stanza = checks.checked(epoch, ownerId, commit.header());
    checks.checkNoneRetired(epoch, stanza);
    checks.checkExpiryAhead(stanza);
    noteDevice(stanza);
    return transactions.call(
        () -> {
          owners.lock(ownerId);
          return alreadyCommitted(ownerId, uploadId)
              .orElseGet(() -> storeOwn(uploads.lock(ownerId, uploadId), commit, stanza));
        });
  }

  private FileEntity toSpace(String userId, String spaceId, String uploadId, Commit commit) {
    SpaceAccess access = editing(userId, spaceId);
    Entry entry = entryOf(access, commit);
    RoleStanza stanza =
        checks.checkedInSpace(access, userId, commit.fileId(), commit.version(), commit.header());
    if (!userId.equals(HeaderChecks.firstWriter(stanza))) {
      throw Refusal.notAllowed("This version is signed as someone else's: seal the file yourself.");
    }
    noteDevice(stanza);
    return transactions.call(
        () -> {
          Tree tree = trees.lock(spaceId);
          HeaderChecks.checkPolicyOf(editing(userId, spaceId), stanza);
          return alreadyCommitted(userId, uploadId)
              .orElseGet(
                  () -> storeIn(tree, uploads.lock(userId, uploadId), entry, commit, stanza));
        });
  }

  private SpaceAccess editing(String userId, String spaceId) {
    return rights.require(userId, spaceId, SpaceRight.EDIT).writable();
  }

  private static Entry entryOf(SpaceAccess access, Commit commit) {
    if (commit.entry() == null || commit.mark() != null) {
      throw Refusal.invalid("A commit in a space has the file's next entry, and no content mark.");
    }
    Entry entry = Entry.parse(commit.entry()).verify(access.id(), access.space().editorKey());
    Position position = entry.position();
    if (!position.id().equals(commit.fileId())
        || position.version() != commit.version()
        || position.folder()
        || position.removed()) {
      throw Refusal.invalid("This entry is not that of the version which is being committed.");
    }
    return entry;
  }

  private void noteDevice(RoleStanza stanza) {
    String deviceId = stanza.writer().deviceId();
    if (deviceId != null) {
      readers.useDevice(stanza.writer().userId(), deviceId);
    }
  }

  /**
   * Finds the file of an upload that is already committed, so that a writer who missed the answer
   * can ask again.
   */
  private Optional<FileEntity> alreadyCommitted(String userId, String uploadId) {
    Optional<FileEntity> file =
        files
            .versionStoredAs(uploadId)
            .flatMap(
                version ->
                    files
                        .find(version.fileId())
                        .filter(
                            its ->
                                userId.equals(its.ownerId()) || userId.equals(version.writerId())));
    file.map(FileEntity::spaceId).ifPresent(id -> rights.require(userId, id, SpaceRight.READ));
    return file;
  }

  private FileEntity storeOwn(UploadEntity upload, Commit commit, RoleStanza stanza) {
    Upload slot = uploads.slot(upload);
    if (!slot.fileId().equals(commit.fileId()) || slot.version() != commit.version()) {
      throw Refusal.conflict(
          "This name was written or removed meanwhile: make the header again for its new version.");
    } else if (slot.version() == 1) {
      checks.checkIdUnused(slot.fileId());
    }
    FileEntity file =
        uploads
            .fileOf(upload)
            .orElseGet(() -> new FileEntity(slot.fileId(), upload.ownerId(), upload.name()));
    addVersion(file, upload, commit, stanza);
    return file;
  }

  private FileEntity storeIn(
      Tree tree, UploadEntity upload, Entry entry, Commit commit, RoleStanza stanza) {
    if (!upload.name().equals(commit.fileId())) {
      throw Refusal.invalid("This upload was begun for another entry: begin one for this file.");
    }
    tree.write(entry, upload.ownerId());
    FileEntity file =
        uploads
            .fileOf(upload)
            .orElseGet(() -> FileEntity.inSpace(entry.position().spaceId(), upload.name()));
    tree.resize(file, addVersion(file, upload, commit, stanza).sealedLength());
    return file;
  }

  private VersionEntity addVersion(
      FileEntity file, UploadEntity upload, Commit commit, RoleStanza stanza) {
    long length = finish(upload, commit.header(), stanza);
    checks.checkUnused(stanza);
    VersionEntity version =
        file.advance(
            upload.id(),
            length,
            stanza.capsule().policy(),
            stanza.contents().expires(),
            clock.instant());
    if (file.spaceId() == null) {
      version.keepContentMark(commit.mark(), stanza.writer().deviceId());
    } else {
      version.writtenBy(upload.ownerId());
      file.follow(version);
    }
    grading.written(file, version, commit.header(), stanza);
    files.save(file, version);
    leaves.keep(upload);
    trail.recordHeader(AuditKind.WRITE, file, file.version(), stanza);
    return version;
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

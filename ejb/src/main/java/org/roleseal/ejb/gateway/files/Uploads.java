package org.roleseal.ejb.gateway.files;

import static org.roleseal.persistence.store.Store.MAX_PARTS;
import static org.roleseal.persistence.store.Store.PART_LENGTH;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.UploadEntity;
import org.roleseal.persistence.gateway.UploadRecords;
import org.roleseal.persistence.store.Store;
import org.roleseal.persistence.store.Together;

/** Takes a sealed payload in parts, outside any transaction and without holding it in memory. */
@ApplicationScoped
public class Uploads {
  /** Long enough for any upload's record to have been committed. */
  private static final Duration UNCLAIMED_LIFE = Duration.ofDays(1);

  @Inject private Readers readers;
  @Inject private UploadRecords records;
  @Inject private FileRecords files;
  @Inject private Store store;
  @Inject private SpaceRights rights;
  @Inject private Quota quota;
  @Inject private Transactions transactions;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  /** {@code length} is that of the sealed payload, or 0 if it is unknown. */
  public Upload begin(String ownerId, String name, long length) {
    return begin(ownerId, name, length, null);
  }

  /** The same, in place of the owner's earlier upload for that job. */
  Upload begin(String ownerId, String name, long length, @Nullable String jobId) {
    return trail.guard(
        () -> new Event(AuditKind.WRITE).file("", name),
        () -> open(readers.active(ownerId).id(), null, Names.checkFileName(name), length, jobId));
  }

  /** The same, for a file of this id in a space. */
  Upload beginInSpace(
      String userId, String spaceId, String entryId, long length, @Nullable String jobId) {
    return trail.guard(
        () -> new Event(AuditKind.WRITE).file(SpaceMention.of(spaceId, entryId)),
        () -> {
          checkEdits(userId, spaceId);
          return open(userId, spaceId, entryId, length, jobId);
        });
  }

  /** Refuses a user who may not write to the space or, without one, at all. */
  void checkWrites(String userId, @Nullable String spaceId) {
    if (spaceId == null) {
      readers.active(userId);
    } else {
      checkEdits(userId, spaceId);
    }
  }

  private void checkEdits(String userId, String spaceId) {
    rights.require(userId, spaceId, SpaceRight.EDIT).writable();
  }

  private Upload open(
      String ownerId, @Nullable String spaceId, String name, long length, @Nullable String jobId) {
    long most = (long) MAX_PARTS * PART_LENGTH;
    if (length < 0 || length > most) {
      throw Refusal.tooLarge("A sealed file has up to " + most + " bytes: split a larger one.");
    }
    UploadEntity upload = new UploadEntity(ownerId, name, spaceId, jobId, clock.instant());
    abortJobs(ownerId, jobId == null ? List.of() : List.of(jobId));
    return transactions.call(
        () -> {
          quota.lock(upload);
          records.add(upload);
          quota.reserve(upload, length);
          StoreCall.run(() -> upload.storeAs(store.begin(upload.id())));
          return slot(upload);
        });
  }

  public Upload status(String ownerId, String uploadId) {
    return transactions.call(() -> slot(lock(ownerId, uploadId)));
  }

  public void write(String ownerId, String uploadId, int number, InputStream body)
      throws IOException {
    if (number < 0 || number >= MAX_PARTS) {
      throw Refusal.tooLarge(
          "A file has parts 0 to %d, of %d bytes each: split a larger one."
              .formatted(MAX_PARTS - 1, PART_LENGTH));
    }
    try {
      readers.active(ownerId);
      receive(ownerId, uploadId, number, new PartStream(body, PART_LENGTH));
    } catch (Refusal e) {
      // A part that was cut off, or came too late, was denied nothing.
      boolean denied = e.fault() == Fault.TOO_LARGE || e.fault() == Fault.NOT_ALLOWED;
      throw denied ? trail.refuse(List.of(trail.aboutUpload(ownerId, uploadId)), e) : e;
    }
  }

  private void receive(String ownerId, String uploadId, int number, PartStream part)
      throws IOException {
    String attempt = Ids.random();
    UploadEntity upload =
        transactions.call(
            () -> {
              UploadEntity locked = lock(ownerId, uploadId);
              locked.expect(number, attempt, clock.instant());
              return locked;
            });
    String spaceId = upload.spaceId();
    if (spaceId != null) {
      checkEdits(ownerId, spaceId);
    }
    InputStream admitted =
        quota.metered(upload, (long) number * PART_LENGTH, part, () -> lock(ownerId, uploadId));
    try {
      UploadEntity.Part whole = part.received(store.write(upload.draft(), number, admitted));
      if (!transactions.call(
          () -> lock(ownerId, uploadId).receive(number, attempt, whole, clock.instant()))) {
        throw overtaken();
      }
    } catch (ClosedChannelException e) {
      throw overtaken();
    } catch (NoSuchFileException e) {
      abort(ownerId, uploadId);
      throw lost(e);
    }
  }

  private static Refusal overtaken() {
    return Refusal.conflict("This part was sent again meanwhile: ask how much has arrived.");
  }

  public void abort(String ownerId, String uploadId) {
    discard(
        transactions.call(
            () -> {
              UploadEntity upload = lock(ownerId, uploadId);
              records.remove(upload);
              return upload;
            }));
  }

  void abortJobs(String ownerId, List<String> jobIds) {
    if (!jobIds.isEmpty()) {
      transactions.call(() -> records.removeOfJobs(ownerId, jobIds)).forEach(this::discard);
    }
  }

  /**
   * Removes all that these uploads have written, unless they were committed after all. It hides no
   * failure that led to it: what it cannot remove is swept once it has lain idle.
   */
  void abortAfter(RuntimeException failure, List<UploadEntity> begun) {
    try {
      for (UploadEntity upload : begun) {
        if (transactions.call(() -> isUncommitted(upload))) {
          discard(upload);
          transactions.run(
              () -> records.lock(upload.ownerId(), upload.id()).ifPresent(records::remove));
        }
      }
    } catch (RuntimeException e) {
      failure.addSuppressed(e);
    }
  }

  /** The lock waits for a commit that is still under way. */
  private boolean isUncommitted(UploadEntity upload) {
    return records.lock(upload.ownerId(), upload.id()).isPresent()
        || files.versionsStoredAs(upload.objects()).isEmpty();
  }

  /** Removes the uploads to which no part has been sent since then. */
  public void removeIdleSince(Instant time) {
    transactions.call(() -> records.removeIdleSince(time)).forEach(this::discard);
  }

  /** Drops the parts that the store holds for no upload, as a crash or a restore leaves them. */
  public void removeUnclaimed(Instant now) {
    StoreCall.run(
        () -> {
          for (Store.Draft draft : store.hiddenDrafts(now.minus(UNCLAIMED_LIFE))) {
            if (!records.exists(draft.objectId())) {
              store.abort(draft);
            }
          }
        });
  }

  static Refusal lost(NoSuchFileException cause) {
    Refusal refusal = Refusal.notFound("The store no longer has this upload: begin it again.");
    refusal.initCause(cause);
    return refusal;
  }

  private void discard(UploadEntity upload) {
    StoreCall.run(
        () -> {
          // One that the store has not heard of yet has no handle.
          if (!upload.draft().handle().isEmpty()) {
            store.abort(upload.draft());
          }
          Together.each(upload.objects(), store::delete);
        });
  }

  UploadEntity lock(String ownerId, String uploadId) {
    return records
        .lock(ownerId, uploadId)
        .orElseThrow(() -> Refusal.notFound("You have no such upload: begin it again."));
  }

  /** The file and version that this upload would become now. */
  Upload slot(UploadEntity upload) {
    Optional<FileEntity> file = fileOf(upload);
    return new Upload(
        upload.id(),
        upload.name(),
        file.map(FileEntity::id)
            .orElse(upload.spaceId() == null ? upload.newFileId() : upload.name()),
        file.map(FileEntity::version).orElse(0L) + 1,
        PART_LENGTH,
        upload.unbrokenParts());
  }

  /** The file that it would add a version to, if there is one yet. */
  private Optional<FileEntity> fileOf(UploadEntity upload) {
    String spaceId = upload.spaceId();
    return spaceId == null
        ? files.named(upload.ownerId(), upload.name())
        : files.find(upload.name()).filter(file -> spaceId.equals(file.spaceId()));
  }

  static String entryId(String name) {
    if (!Ids.isId(name)) {
      // It is not repeated, as it may well be the name that no server is to have.
      throw Refusal.invalid("An upload to a space has the id of its entry as its name.");
    }
    return Ids.parse(name, "an entry");
  }
}

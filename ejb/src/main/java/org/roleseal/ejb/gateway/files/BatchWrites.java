package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.api.wire.files.WholeUpload;
import org.roleseal.api.wire.files.WriteResults;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.UploadEntity;
import org.roleseal.persistence.gateway.UploadRecords;
import org.roleseal.persistence.store.Store;

/**
 * Stores many small versions from one request. Their objects are made durable together, and one
 * transaction then takes all that pass. Each meets the checks of a single commit, and its refusal
 * holds up no other.
 */
@ApplicationScoped
public class BatchWrites {
  private record Sound(WholeUpload sent, NewVersions.Arriving arriving) {
    long length() {
      return sent.payload().length();
    }
  }

  @Inject private Gateway gateway;
  @Inject private CommitChecks checks;
  @Inject private NewVersions versions;
  @Inject private Quota quota;
  @Inject private Uploads uploads;
  @Inject private UploadRecords records;
  @Inject private FileRecords files;
  @Inject private Store store;
  @Inject private StoreTasks tasks;
  @Inject private Catalogue catalogue;
  @Inject private Transactions transactions;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  /** The space is null for the user's own files. */
  WriteResults store(String userId, @Nullable String spaceId, List<WholeUpload> sent) {
    Attempt.checkCount(sent);
    List<Attempt<FileEntity>> outcomes;
    try {
      uploads.checkWrites(userId, spaceId);
      outcomes = write(UploadEntity.ofBatch(userId, spaceId, sent.size(), clock.instant()), sent);
    } catch (Refusal e) {
      throw trail.refuse(sent.stream().map(one -> attempt(userId, spaceId, one)).toList(), e);
    }
    List<Attempt<FileEntity>> settled =
        IntStream.range(0, sent.size())
            .mapToObj(i -> settled(userId, spaceId, sent.get(i), outcomes.get(i)))
            .toList();
    return catalogue.describeAll(gateway.epoch(), settled);
  }

  private List<Attempt<FileEntity>> write(UploadEntity batch, List<WholeUpload> sent) {
    Function<Commit, CommitChecks.Checked> check = checks.of(batch.ownerId(), batch.spaceId());
    Iterator<String> objects = batch.objects().iterator();
    List<Attempt<Sound>> checked =
        Attempt.each(sent, one -> sound(batch, one, objects.next(), check));
    List<Attempt<Sound>> admitted = transactions.call(() -> reserve(batch, checked));
    List<String> unused = new ArrayList<>();
    List<Attempt<FileEntity>> outcomes;
    try {
      StoreCall.run(() -> store.putAll(objectsOf(Attempt.passed(admitted))));
      outcomes = transactions.call(() -> commit(batch, admitted, unused));
    } catch (RuntimeException e) {
      uploads.abortAfter(e, List.of(batch));
      throw e;
    }
    tasks.attempt(unused);
    return outcomes;
  }

  private static Sound sound(
      UploadEntity batch,
      WholeUpload sent,
      String objectId,
      Function<Commit, CommitChecks.Checked> check) {
    String name =
        batch.spaceId() == null ? Names.checkFileName(sent.name()) : Uploads.entryId(sent.name());
    PayloadDigest digest = SmallUploads.digestOf(sent.payload());
    CommitChecks.Checked checked = check.apply(sent.commit());
    Commits.checkSigned(checked.stanza(), digest.length(), List.of(digest.leaves()));
    String newFileId =
        sent.seed() == null ? Ids.random() : WholeUpload.fileIdFrom(batch.ownerId(), sent.seed());
    return new Sound(
        sent, new NewVersions.Arriving(checked, name, newFileId, objectId, digest::length));
  }

  private List<Attempt<Sound>> reserve(UploadEntity batch, List<Attempt<Sound>> checked) {
    quota.lock(batch);
    LongConsumer room = quota.room(batch.ownerId(), batch.spaceId());
    List<Attempt<Sound>> admitted =
        Attempt.then(
            checked,
            one -> {
              room.accept(one.length());
              return one;
            });
    batch.reserve(Attempt.passed(admitted).stream().mapToLong(Sound::length).sum());
    records.add(batch);
    return admitted;
  }

  private static List<Store.Whole> objectsOf(List<Sound> all) {
    List<Store.Whole> objects = new ArrayList<>();
    for (Sound one : all) {
      String id = one.arriving().objectId();
      objects.add(new Store.Whole(id, Piece.HEADER, one.sent().commit().header()));
      objects.add(new Store.Whole(id, Piece.PAYLOAD, one.sent().payload()));
    }
    return objects;
  }

  /** Notes the objects that were written in vain, and leaves the store a task for each. */
  private List<Attempt<FileEntity>> commit(
      UploadEntity batch, List<Attempt<Sound>> admitted, List<String> unused) {
    quota.lock(batch);
    records.remove(uploads.lock(batch.ownerId(), batch.id()));
    List<Attempt<FileEntity>> outcomes =
        versions.add(batch.ownerId(), batch.spaceId(), Attempt.then(admitted, Sound::arriving));
    for (int i = 0; i < admitted.size(); i++) {
      Sound written = admitted.get(i).value();
      if (written != null && outcomes.get(i).refusal() != null) {
        unused.add(written.arriving().objectId());
      }
    }
    unused.forEach(tasks::delete);
    return outcomes;
  }

  /** A refusal is recorded, unless it is only that the writer has missed an earlier answer. */
  private Attempt<FileEntity> settled(
      String userId, @Nullable String spaceId, WholeUpload sent, Attempt<FileEntity> outcome) {
    Refusal refusal = outcome.refusal();
    if (refusal == null) {
      return outcome;
    }
    Attempt<FileEntity> earlier = Attempt.of(() -> storedBefore(userId, sent.commit()));
    return earlier.refusal() == null
        ? earlier
        : new Attempt<>(null, trail.refuse(List.of(attempt(userId, spaceId, sent)), refusal));
  }

  private FileEntity storedBefore(String userId, Commit commit) {
    Bytes capsuleId = HeaderChecks.stanzaOf(commit.header()).capsuleId();
    return files
        .versionOf(capsuleId)
        .filter(one -> one.fileId().equals(commit.fileId()) && one.version() == commit.version())
        .flatMap(version -> checks.writtenBy(userId, version))
        .orElseThrow(Catalogue::noSuchFile);
  }

  /** In a space, what is no id may well be the name that no server is to keep. */
  private Event attempt(String userId, @Nullable String spaceId, WholeUpload sent) {
    return trail.aboutWrite(
        userId, spaceId, spaceId == null || Ids.isId(sent.name()) ? sent.name() : spaceId);
  }
}

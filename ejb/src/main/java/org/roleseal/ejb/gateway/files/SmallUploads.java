package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.files.BegunUploads;
import org.roleseal.api.wire.files.FilledUploads;
import org.roleseal.api.wire.files.SmallFiles;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.persistence.gateway.UploadEntity;
import org.roleseal.persistence.gateway.UploadRecords;
import org.roleseal.persistence.store.Store;
import org.roleseal.persistence.store.Together;

/**
 * Begins many uploads that each come with their whole payload, as rekeying small versions needs.
 */
@ApplicationScoped
public class SmallUploads {
  private record Filled(UploadEntity upload, Bytes payload, PayloadDigest digest) {}

  @Inject private Uploads uploads;
  @Inject private UploadRecords records;
  @Inject private Quota quota;
  @Inject private Store store;
  @Inject private Transactions transactions;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  /** Refuses a payload that is not small, or has a length that none can have. */
  static PayloadDigest digestOf(Bytes payload) {
    if (payload.length() > SmallFiles.MAX_PAYLOAD_LENGTH) {
      throw Refusal.tooLarge(
          "A file that is sent whole has up to %d bytes: begin an upload for a larger one."
              .formatted(SmallFiles.MAX_SIZE));
    }
    Payload.plaintextLength(payload.length());
    return PayloadDigest.of(payload.toArray());
  }

  /** The name has been checked, and the space is null for an own file. */
  BegunUploads begin(
      String userId, @Nullable String spaceId, String name, List<FilledUploads.Filling> payloads) {
    Attempt.checkCount(payloads);
    return trail.guard(
        () -> trail.aboutWrite(userId, spaceId, name),
        () -> {
          uploads.checkWrites(userId, spaceId);
          List<Filled> all = new ArrayList<>();
          List<String> jobs = new ArrayList<>();
          for (FilledUploads.Filling one : payloads) {
            String jobId = one.jobId() == null ? null : Ids.parse(one.jobId(), "a job");
            Optional.ofNullable(jobId).ifPresent(jobs::add);
            var upload = new UploadEntity(userId, name, spaceId, jobId, clock.instant());
            all.add(new Filled(upload, one.payload(), digestOf(one.payload())));
          }
          uploads.abortJobs(userId, jobs);
          transactions.run(() -> reserve(all));
          return fill(all);
        });
  }

  private void reserve(List<Filled> all) {
    UploadEntity first = all.getFirst().upload();
    quota.lock(first);
    quota.checkRoom(
        first.ownerId(),
        first.spaceId(),
        0,
        all.stream().mapToLong(one -> one.payload().length()).sum());
    for (Filled one : all) {
      one.upload().reserve(one.payload().length());
      records.add(one.upload());
    }
  }

  private BegunUploads fill(List<Filled> all) {
    List<UploadEntity> begun = all.stream().map(Filled::upload).toList();
    try {
      List<String> receipts = new ArrayList<>();
      StoreCall.run(() -> receipts.addAll(Together.map(all, this::write)));
      transactions.run(
          () -> {
            for (int i = 0; i < all.size(); i++) {
              note(all.get(i), receipts.get(i));
            }
          });
    } catch (RuntimeException e) {
      uploads.abortAfter(e, begun);
      throw e;
    }
    return new BegunUploads(begun.stream().map(UploadEntity::id).toList());
  }

  /** Returns the receipt of its one part. */
  private String write(Filled one) throws IOException {
    Store.Draft draft = store.begin(one.upload().id());
    one.upload().storeAs(draft);
    return store.write(draft, 0, one.payload().stream());
  }

  private void note(Filled one, String receipt) {
    UploadEntity row = uploads.lock(one.upload().ownerId(), one.upload().id());
    row.storeAs(one.upload().draft());
    row.fill(new UploadEntity.Part(one.payload().length(), one.digest().leaves(), receipt));
  }
}

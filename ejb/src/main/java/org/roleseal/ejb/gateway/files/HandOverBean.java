package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.files.FileHandOver;
import org.roleseal.api.wire.files.FilesHandedOver;
import org.roleseal.api.wire.files.OwnedFiles;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.stanza.HandOver;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.persistence.gateway.BoardRecords;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileHistoryRecords;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.OwnerRecords;
import org.roleseal.persistence.gateway.ReaderEntity;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.VersionCounts;

/**
 * Passes a leaver's files to an heir. Their headers stay, and the authority's signed statement is
 * stored with them.
 */
@Stateless
@RolesAllowed(Caller.ADMINISTRATOR)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class HandOverBean {
  private static final int FILES_PER_TRANSACTION = 200;

  @Inject private Gateway gateway;
  @Inject private Readers readers;
  @Inject private BoardRecords boards;
  @Inject private ReaderRecords locks;
  @Inject private OwnerRecords owned;
  @Inject private FileRecords files;
  @Inject private FileHistoryRecords history;
  @Inject private VersionCounts versions;
  @Inject private Transactions transactions;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  /** What there is to hand over, and so what a hand-over has left behind. */
  public Page<OwnedFiles> owners(@Nullable String ownerId, @Nullable String after) {
    List<OwnedFiles> counts =
        ownerId == null
            ? owned.countsAfter(Paging.key(after, 1).getFirst(), Paging.FETCH)
            : List.of(new OwnedFiles(ownerId, owned.count(ownerId)));
    return Paging.page(counts, count -> List.of(count.ownerId()), count -> count);
  }

  /** If it is cut short, asking again passes on the rest. */
  public FilesHandedOver handOver(FileHandOver request) {
    HandOver handOver = HandOver.verify(request.statement(), gateway.epoch().organisation());
    readers.active(handOver.toId());
    List<String> clashes = new ArrayList<>();
    long seen = 0;
    for (String after = ""; ; ) {
      String from = after;
      List<FileEntity> batch =
          transactions.call(() -> pass(handOver, request.statement(), from, clashes));
      if (batch.isEmpty()) {
        return new FilesHandedOver(seen - clashes.size(), clashes.stream().sorted().toList());
      }
      seen += batch.size();
      after = batch.getLast().id();
    }
  }

  private List<FileEntity> pass(
      HandOver handOver, Bytes statement, String after, List<String> clashes) {
    // A delivery locks several users too, in any order, so the two take turns.
    boards.lock();
    Stream.of(handOver.fromId(), handOver.toId()).forEach(locks::lock);
    if (!handOver.coversAllStoredBy(clock.instant())) {
      throw Refusal.invalid("This hand-over was signed too long ago: hand the files over again.");
    }
    List<FileEntity> batch = owned.ownedBy(handOver.fromId(), after, FILES_PER_TRANSACTION);
    String from =
        "from " + locks.find(handOver.fromId()).map(ReaderEntity::name).orElse(handOver.fromId());
    List<Event> passed = new ArrayList<>();
    List<String> ids = new ArrayList<>();
    for (FileEntity file : batch) {
      if (file.handOvers().size() == HandOver.MAX_STEPS
          || (!file.isBinned() && files.named(handOver.toId(), file.name()).isPresent())) {
        clashes.add(file.name());
      } else {
        file.handTo(handOver.toId(), statement);
        history.handedOver(file);
        ids.add(file.id());
        passed.add(trail.about(AuditKind.HAND_OVER, file).detail(from));
      }
    }
    versions.handOver(ids, handOver.fromId(), handOver.toId());
    trail.record(passed);
    return batch;
  }
}

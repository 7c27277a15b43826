package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.limits.HeapShare;
import org.roleseal.ejb.limits.StoredHeaders;
import org.roleseal.persistence.gateway.StoreTaskEntity;
import org.roleseal.persistence.gateway.StoreTaskRecords;
import org.roleseal.persistence.store.Store;
import org.roleseal.persistence.store.Together;

/**
 * Keeps the store in step with the database. A change notes its task in its own transaction, and
 * the task is done afterwards: at once or, after a crash, by the next reader or the sweeper. While
 * a backup holds the store, every task waits.
 */
@ApplicationScoped
public class StoreTasks {
  private static final Logger LOG = Logger.getLogger(StoreTasks.class.getName());
  private static final int ASKED_AT_ONCE = 500;

  @Inject private StoreTaskRecords tasks;
  @Inject private Store store;
  @Inject private StoredHeaders room;
  @Inject private Transactions transactions;

  void replaceHeader(String objectId, Bytes header) {
    tasks.put(objectId, header);
  }

  void delete(String objectId) {
    tasks.put(objectId, null);
  }

  /**
   * Comes before every reading of a header. Returns that header if the store cannot have it yet.
   */
  Optional<Bytes> settle(String objectId) {
    OptionalLong length = tasks.headerLength(objectId);
    if (length.isEmpty()) {
      return Optional.empty();
    }
    room.keep(length.getAsLong());
    return lockAndPerform(List.of(objectId)).stream()
        .flatMap(task -> Stream.ofNullable(task.header()))
        .findAny();
  }

  /** Those of these objects for which the store is not up to date. */
  Set<String> waitingAmong(List<String> objectIds) {
    return tasks.headerLengths(objectIds).keySet();
  }

  /**
   * A failure is only logged: the change stands, and its task stays. Give the objects in the order
   * in which a change locks them.
   */
  public void attempt(List<String> objectIds) {
    for (List<String> some :
        objectIds.stream().gather(Gatherers.windowFixed(ASKED_AT_ONCE)).toList()) {
      Map<String, Long> lengths = tasks.headerLengths(some);
      ToLongFunction<String> length = objectId -> lengths.getOrDefault(objectId, 0L);
      HeaderPages.of(some, length).forEach(page -> attempt(page, length));
    }
  }

  /** One at a time, as their order is not that of any change. */
  public void attemptAll() {
    tasks.objects().forEach(objectId -> attempt(List.of(objectId)));
  }

  private void attempt(List<String> page, ToLongFunction<String> length) {
    try (HeapShare.Loan _ = StoredHeaders.toRead(page.stream().mapToLong(length).sum())) {
      lockAndPerform(page);
    } catch (UncheckedIOException | Refusal e) {
      if (page.size() == 1) {
        LOG.log(Level.WARNING, e, () -> "The store could not change the object " + page.getFirst());
      } else {
        page.forEach(objectId -> attempt(List.of(objectId), length));
      }
    }
  }

  /** Returns the tasks that must wait. */
  private List<StoreTaskEntity> lockAndPerform(List<String> objectIds) {
    return transactions.call(
        () -> {
          List<StoreTaskEntity> locked =
              objectIds.stream().flatMap(objectId -> tasks.lock(objectId).stream()).toList();
          if (locked.isEmpty() || tasks.isStoreHeld()) {
            return locked;
          }
          StoreCall.run(() -> perform(locked));
          locked.forEach(tasks::remove);
          return List.of();
        });
  }

  private void perform(List<StoreTaskEntity> locked) throws IOException {
    List<Store.Whole> headers = new ArrayList<>();
    List<String> deleted = new ArrayList<>();
    for (StoreTaskEntity task : locked) {
      Bytes header = task.header();
      if (header == null) {
        deleted.add(task.objectId());
      } else {
        headers.add(new Store.Whole(task.objectId(), Piece.HEADER, header));
      }
    }
    Together.each(deleted, store::delete);
    if (!headers.isEmpty()) {
      store.putAll(headers);
    }
  }
}

package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.limits.HeapShare;
import org.roleseal.ejb.limits.StoredHeaders;
import org.roleseal.persistence.gateway.StoreTaskEntity;
import org.roleseal.persistence.gateway.StoreTaskRecords;
import org.roleseal.persistence.store.Store;

/**
 * Keeps the store in step with the database. A change notes its task in its own transaction, and
 * the task is done afterwards: at once or, after a crash, by the next reader or the sweeper. While
 * a backup holds the store, every task waits.
 */
@ApplicationScoped
public class StoreTasks {
  private static final Logger LOG = Logger.getLogger(StoreTasks.class.getName());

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
    return lockAndPerform(objectId);
  }

  /** A failure is only logged: the change stands, and its task stays. */
  void attempt(Collection<String> objectIds) {
    for (String objectId : objectIds) {
      try (HeapShare.Loan _ = StoredHeaders.toRead(tasks.headerLength(objectId).orElse(0))) {
        lockAndPerform(objectId);
      } catch (UncheckedIOException | Refusal e) {
        LOG.log(Level.WARNING, e, () -> "The store could not change the object " + objectId);
      }
    }
  }

  public void attemptAll() {
    attempt(tasks.objects());
  }

  private Optional<Bytes> lockAndPerform(String objectId) {
    return transactions.call(() -> tasks.lock(objectId).flatMap(task -> perform(objectId, task)));
  }

  private Optional<Bytes> perform(String objectId, StoreTaskEntity task) {
    Bytes header = task.header();
    if (tasks.isStoreHeld()) {
      return Optional.ofNullable(header);
    } else if (header == null) {
      StoreCall.run(() -> store.delete(objectId));
    } else {
      StoreCall.run(() -> store.put(objectId, Piece.HEADER, header.stream()));
    }
    tasks.remove(task);
    return Optional.empty();
  }
}

package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/** The store's tasks, of which each object has the latest only. */
@ApplicationScoped
public class StoreTaskRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  public void put(String objectId, @Nullable Bytes header) {
    lock(objectId);
    entities.merge(new StoreTaskEntity(objectId, header));
  }

  /** The length of the header that waits, without loading it. Empty if the object has no task. */
  public OptionalLong headerLength(String objectId) {
    List<?> found =
        entities
            .createNativeQuery(
                "select coalesce(octet_length(header), 0) from store_task where object_id = :id")
            .setParameter("id", objectId)
            .getResultList();
    return found.stream().mapToLong(length -> ((Number) length).longValue()).findAny();
  }

  public Optional<StoreTaskEntity> lock(String objectId) {
    return Optional.ofNullable(
        entities.find(StoreTaskEntity.class, objectId, LockModeType.PESSIMISTIC_WRITE));
  }

  public List<String> objects() {
    return entities
        .createQuery("select objectId from StoreTaskEntity", String.class)
        .getResultList();
  }

  public void remove(StoreTaskEntity task) {
    entities.remove(task);
  }

  /** Judges by the database's clock, which the holder also uses. */
  public boolean isStoreHeld() {
    return !entities
        .createNativeQuery("select id from store_hold where until > current_timestamp")
        .getResultList()
        .isEmpty();
  }
}

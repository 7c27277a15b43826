package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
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

  public boolean exists(String objectId) {
    return entities.find(StoreTaskEntity.class, objectId) != null;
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

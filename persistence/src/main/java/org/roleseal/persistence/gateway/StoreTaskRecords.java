package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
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
    return headerLengths(List.of(objectId)).values().stream().mapToLong(length -> length).findAny();
  }

  /** The same for each of these objects that has a task. */
  public Map<String, Long> headerLengths(List<String> objectIds) {
    if (objectIds.isEmpty()) {
      return Map.of();
    }
    List<?> found =
        entities
            .createNativeQuery(
                "select object_id, coalesce(octet_length(header), 0) from store_task"
                    + " where object_id in (:ids)")
            .setParameter("ids", Keys.bound(objectIds))
            .getResultList();
    return found.stream()
        .map(Object[].class::cast)
        .collect(Collectors.toMap(row -> (String) row[0], row -> ((Number) row[1]).longValue()));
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

package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The uploads that have not been committed. */
@ApplicationScoped
public class UploadRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  public void add(UploadEntity upload) {
    entities.persist(upload);
  }

  public boolean exists(String id) {
    return entities.find(UploadEntity.class, id) != null;
  }

  /** Empty unless this user has such an upload, and it goes to a space. */
  public Optional<String> spaceOf(String ownerId, String id) {
    return Optional.ofNullable(entities.find(UploadEntity.class, id))
        .filter(upload -> upload.ownerId().equals(ownerId))
        .map(UploadEntity::spaceId);
  }

  /** Locks the upload. Returns nothing if it does not exist or belongs to someone else. */
  public Optional<UploadEntity> lock(String ownerId, String id) {
    return Optional.ofNullable(
            entities.find(UploadEntity.class, id, LockModeType.PESSIMISTIC_WRITE))
        .filter(upload -> upload.ownerId().equals(ownerId));
  }

  /** The lock keeps a part that arrives just now from being lost. */
  public List<UploadEntity> removeIdleSince(Instant time) {
    return removeAll(
        entities
            .createQuery("from UploadEntity where lastActive < :time", UploadEntity.class)
            .setParameter("time", time));
  }

  public List<UploadEntity> removeOfJobs(String ownerId, List<String> jobIds) {
    return removeAll(
        entities
            .createQuery(
                "from UploadEntity where ownerId = :owner and jobId in :jobs", UploadEntity.class)
            .setParameter("owner", ownerId)
            .setParameter("jobs", Keys.bound(jobIds)));
  }

  public void remove(UploadEntity upload) {
    entities.remove(upload);
  }

  private List<UploadEntity> removeAll(TypedQuery<UploadEntity> query) {
    List<UploadEntity> found = query.setLockMode(LockModeType.PESSIMISTIC_WRITE).getResultList();
    found.forEach(entities::remove);
    return found;
  }
}

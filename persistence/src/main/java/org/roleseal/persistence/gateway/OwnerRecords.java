package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import org.roleseal.api.wire.files.OwnedFiles;

/** Own files by their owner. */
@ApplicationScoped
public class OwnerRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** The next of one user's files, by id. */
  public List<FileEntity> ownedBy(String ownerId, String afterId, int limit) {
    return entities
        .createQuery(
            "from FileEntity where ownerId = :owner and id > :after order by id", FileEntity.class)
        .setParameter("owner", ownerId)
        .setParameter("after", afterId)
        .setMaxResults(limit)
        .getResultList();
  }

  public long count(String ownerId) {
    return entities
        .createQuery(
            "select count(*) from FileEntity where ownerId = :owner and spaceId is null",
            Long.class)
        .setParameter("owner", ownerId)
        .getSingleResult();
  }

  /** Counts the files of the owners who come after this one, in the order of their ids. */
  public List<OwnedFiles> countsAfter(String ownerId, int limit) {
    return entities
        .createQuery(
            "select ownerId, count(*) from FileEntity where ownerId > :after and spaceId is null"
                + " group by ownerId order by ownerId",
            Object[].class)
        .setParameter("after", ownerId)
        .setMaxResults(limit)
        .getResultList()
        .stream()
        .map(row -> new OwnedFiles((String) row[0], (Long) row[1]))
        .toList();
  }
}

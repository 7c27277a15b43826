package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;

/** The headers that wait for a file to be renamed or shared again. */
@ApplicationScoped
public class ReplacementRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  public void put(ReplacementEntity replacement) {
    entities.merge(replacement);
  }

  /** The bytes of all the headers of one rewrite, without loading them. */
  public long length(String fileId, String rewriteId) {
    Object sum =
        entities
            .createNativeQuery(
                "select coalesce(sum(octet_length(header)), 0) from replacement"
                    + " where file_id = :file and rewrite_id = :rewrite")
            .setParameter("file", fileId)
            .setParameter("rewrite", rewriteId)
            .getSingleResult();
    return ((Number) sum).longValue();
  }

  /** Those of one rewrite, by object id. All of the file's are forgotten, as they are now stale. */
  public Map<String, ReplacementEntity> take(String fileId, String rewriteId) {
    Map<String, ReplacementEntity> taken =
        entities
            .createQuery(
                "from ReplacementEntity where fileId = :file and rewriteId = :rewrite",
                ReplacementEntity.class)
            .setParameter("file", fileId)
            .setParameter("rewrite", rewriteId)
            .getResultList()
            .stream()
            .collect(Collectors.toMap(ReplacementEntity::objectId, one -> one));
    entities
        .createQuery("delete from ReplacementEntity where fileId = :file")
        .setParameter("file", fileId)
        .executeUpdate();
    return taken;
  }

  public void forgetBefore(Instant time) {
    entities
        .createQuery("delete from ReplacementEntity where sent < :time")
        .setParameter("time", time)
        .executeUpdate();
  }
}

package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/** The headers that wait for a file to be renamed or shared again. */
@ApplicationScoped
public class ReplacementRecords {
  /** A header that waits, by its length, with the upload of its payload if that is new. */
  public record Staged(long length, @Nullable String uploadId) {}

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  public void put(ReplacementEntity replacement) {
    entities.merge(replacement);
  }

  /** What waits in one rewrite, by object id. No header is loaded. */
  public Map<String, Staged> staged(String fileId, String rewriteId) {
    List<?> found =
        entities
            .createNativeQuery(
                "select object_id, octet_length(header), upload_id from replacement"
                    + " where file_id = :file and rewrite_id = :rewrite")
            .setParameter("file", fileId)
            .setParameter("rewrite", rewriteId)
            .getResultList();
    return found.stream()
        .map(Object[].class::cast)
        .collect(
            Collectors.toMap(
                row -> (String) row[0],
                row -> new Staged(((Number) row[1]).longValue(), (String) row[2])));
  }

  /** The headers that wait for these objects. */
  public Map<String, Bytes> headers(List<String> objectIds) {
    if (objectIds.isEmpty()) {
      return Map.of();
    }
    return entities
        .createQuery(
            "select objectId, header from ReplacementEntity where objectId in :ids", Object[].class)
        .setParameter("ids", Keys.bound(objectIds))
        .getResultList()
        .stream()
        .collect(Collectors.toMap(row -> (String) row[0], row -> (Bytes) row[1]));
  }

  public void forgetAllOf(List<String> fileIds) {
    entities
        .createQuery("delete from ReplacementEntity where fileId in :files")
        .setParameter("files", Keys.bound(fileIds))
        .executeUpdate();
  }

  public void forgetBefore(Instant time) {
    entities
        .createQuery("delete from ReplacementEntity where sent < :time")
        .setParameter("time", time)
        .executeUpdate();
  }
}

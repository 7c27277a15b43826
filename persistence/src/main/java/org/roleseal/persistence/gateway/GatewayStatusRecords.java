package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import org.roleseal.crypto.Bytes;
import org.roleseal.persistence.history.KeyHistoryEntity;

/** What the gateway's tables show of the post-quantum protection, beside {@link VersionCounts}. */
@ApplicationScoped
public class GatewayStatusRecords {
  /**
   * Where a listing goes on. Files are in the order of their names or, as names repeat in the bin,
   * of their ids there.
   */
  public record After(String nameOrId, long version) {}

  private static final String FILES =
      """
      select f.id from FileEntity f
      where f.ownerId = :owner and %1$s >= :file and %2$s
        and exists (select 1 from VersionEntity v where v.fileId = f.id and %3$s)
      order by f.ownerId, %1$s
      """;

  private static final String VERSIONS =
      """
      select e from VersionEntity e join fetch e.policy join FileEntity g on g.id = e.fileId
      where e.objectId in (
        select v.objectId from VersionEntity v join FileEntity f on f.id = v.fileId
        where v.fileId in :ids and (f.%1$s > :file or v.version > :version) and %2$s
        order by f.%1$s, v.version limit :most)
      order by g.%1$s, e.version
      """;

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  public KeyHistoryEntity keyHistory() {
    return entities.find(KeyHistoryEntity.class, KeyHistoryEntity.ID);
  }

  /** The next of one owner's versions that the filter picks, either in the bin or outside it. */
  public List<VersionEntity> versions(
      String ownerId, GradeFilter filter, boolean binned, After after, int limit) {
    String key = binned ? "id" : "name";
    Object file = binned ? after.nameOrId() : Bytes.utf8(after.nameOrId());
    String place = binned ? "f.name is null" : "f.name is not null";
    List<String> ids =
        filter
            .bind(
                entities.createQuery(
                    FILES.formatted("f." + key, place, GradeFilter.CONDITION), String.class))
            .setParameter("owner", ownerId)
            .setParameter("file", file)
            // The first of them may have no version left.
            .setMaxResults(limit + 1)
            .getResultList();
    if (ids.isEmpty()) {
      return List.of();
    }
    return filter
        .bind(
            entities.createQuery(
                VERSIONS.formatted(key, GradeFilter.CONDITION), VersionEntity.class))
        .setParameter("ids", Keys.bound(ids))
        .setParameter("file", file)
        .setParameter("version", after.version())
        .setParameter("most", limit)
        .getResultList();
  }
}

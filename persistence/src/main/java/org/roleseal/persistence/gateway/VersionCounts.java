package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.function.UnaryOperator;
import org.roleseal.api.status.Finding;

/**
 * Counts versions by owner and grade as they come and go, so that a question costs the same for a
 * million files as for ten. Each change needs its owner's lock.
 */
@ApplicationScoped
public class VersionCounts {
  private static final String SUM =
      "select coalesce(sum(v.versions), 0) from VersionCountEntity v where ";

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  public void add(String ownerId, Grade grade) {
    change(ownerId, grade, 1);
  }

  public void remove(String ownerId, Grade grade) {
    change(ownerId, grade, -1);
  }

  /** Counts all versions of these files for their heir. */
  public void handOver(List<String> fileIds, String fromId, String toId) {
    if (fileIds.isEmpty()) {
      return;
    }
    entities
        .createQuery(
            """
            select v.grade.protection, v.grade.keyGeneration, count(*) from VersionEntity v
            where v.fileId in :ids group by v.grade.protection, v.grade.keyGeneration
            """,
            Object[].class)
        .setParameter("ids", Keys.bound(fileIds))
        .getResultList()
        .forEach(
            row -> {
              Grade grade = new Grade((Protection) row[0], (Long) row[1]);
              change(fromId, grade, -(Long) row[2]);
              change(toId, grade, (Long) row[2]);
            });
  }

  public long count(GradeFilter filter) {
    return filter
        .bind(entities.createQuery(SUM + GradeFilter.CONDITION, Long.class))
        .getSingleResult();
  }

  public long count(String ownerId, GradeFilter filter) {
    return filter
        .bind(
            entities.createQuery(
                SUM + "v.ownerId = :owner and " + GradeFilter.CONDITION, Long.class))
        .setParameter("owner", ownerId)
        .getSingleResult();
  }

  /** The owners who have the most of these versions. The function names one that is no user. */
  public List<Finding.Concerned> owners(GradeFilter filter, UnaryOperator<String> nameOfId) {
    return filter
        .bind(
            entities.createQuery(
                """
                select r.name, sum(v.versions), v.ownerId
                from VersionCountEntity v left join ReaderEntity r on r.id = v.ownerId
                where v.versions > 0 and %s
                group by v.ownerId, r.name order by sum(v.versions) desc, r.name, v.ownerId
                """
                    .formatted(GradeFilter.CONDITION),
                Object[].class))
        .setMaxResults(Finding.MAX_CONCERNED)
        .getResultList()
        .stream()
        .map(
            row ->
                new Finding.Concerned(
                    row[0] instanceof String user ? user : nameOfId.apply((String) row[2]),
                    (Long) row[1]))
        .toList();
  }

  private void change(String ownerId, Grade grade, long by) {
    VersionCountEntity count =
        entities.find(VersionCountEntity.class, VersionCountEntity.idOf(ownerId, grade));
    if (count == null) {
      count = new VersionCountEntity(ownerId, grade);
      entities.persist(count);
    }
    count.add(by);
  }
}

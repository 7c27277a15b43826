package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The files that were removed, and not yet purged. */
@ApplicationScoped
public class BinRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  @Inject private FileRecords files;
  @Inject private InstantSource clock;

  /**
   * Those that can still be restored, by name and id.
   *
   * @param ownerId null for everyone's
   */
  public List<FileEntity> kept(@Nullable String ownerId, FileFilter.Position after, int limit) {
    List<String> ids =
        entities
            .createQuery(
                """
                select f.id from FileEntity f
                where f.keptUntil > :now and (:anyone = true or f.ownerId = :owner)
                  and f.binnedName >= :name and (f.binnedName > :name or f.id > :id)
                order by f.binnedName, f.id
                """,
                String.class)
            .setParameter("now", clock.instant())
            .setParameter("anyone", ownerId == null)
            .setParameter("owner", Objects.requireNonNullElse(ownerId, ""))
            .setParameter("name", after.name())
            .setParameter("id", after.id())
            .setMaxResults(limit)
            .getResultList();
    return files.withPolicies(ids);
  }

  public List<String> due(Instant now) {
    return entities
        .createQuery("select id from FileEntity where keptUntil <= :now", String.class)
        .setParameter("now", now)
        .getResultList();
  }
}

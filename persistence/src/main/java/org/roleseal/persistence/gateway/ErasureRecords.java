package org.roleseal.persistence.gateway;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;
import org.roleseal.api.erasure.ErasureInfo;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.persistence.audit.Mention;

/** The erasures, and how far each has come. */
@ApplicationScoped
public class ErasureRecords {
  /** A step that has been taken. */
  public enum Step {
    RECORDED("recorded = true"),
    COPIED("copied = true"),
    STORE_EMPTIED("storeEmptied = true"),
    REWRITTEN("rewritten = true"),
    FINISHED("due = null");

    private final String change;

    Step(String change) {
      this.change = change;
    }
  }

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  @Inject private ErasureNoticeRecords notices;

  /** The origin is null for one made here. */
  public Optional<ErasureEntity> find(@Nullable OrganisationId origin, String id) {
    return withKey(ErasureEntity.key(origin, id));
  }

  public Optional<ErasureEntity> withKey(String key) {
    return Optional.ofNullable(entities.find(ErasureEntity.class, key));
  }

  public ErasureEntity findOrAdd(@Nullable OrganisationId origin, String id) {
    return find(origin, id).orElseGet(() -> entities.merge(new ErasureEntity(origin, id)));
  }

  @Transactional
  public void mark(String key, Step step) {
    entities
        .createQuery("update ErasureEntity set " + step.change + " where id = :id")
        .setParameter("id", key)
        .executeUpdate();
  }

  @Transactional
  public void postpone(String key, Instant due) {
    entities
        .createQuery("update ErasureEntity set due = :due where id = :id")
        .setParameter("due", due)
        .setParameter("id", key)
        .executeUpdate();
  }

  public void markAllUncopied() {
    entities
        .createQuery("update ErasureEntity set copied = false where originId = ''")
        .executeUpdate();
  }

  public List<String> uncopied() {
    return entities
        .createQuery("select id from ErasureEntity where copied = false", String.class)
        .getResultList();
  }

  public List<String> due(Instant now) {
    return entities
        .createQuery("select id from ErasureEntity where due <= :now", String.class)
        .setParameter("now", now)
        .getResultList();
  }

  public long countFrom(OrganisationId origin) {
    return entities
        .createQuery("select count(*) from ErasureEntity where originId = :origin", Long.class)
        .setParameter("origin", origin.toString())
        .getSingleResult();
  }

  /**
   * Those made here, by id, from this one on.
   *
   * @param byId null for anyone's
   */
  public List<ErasureInfo> from(String id, @Nullable String byId, int most) {
    return entities
        .createQuery(
            """
            select id, made, byId, byName, reason, files, headers, storeEmptied, rewritten from ErasureEntity
            where originId = '' and id >= :from and (:anyone = true or byId = :by) order by id
            """,
            Object[].class)
        .setParameter("from", id)
        .setParameter("anyone", byId == null)
        .setParameter("by", requireNonNullElse(byId, ""))
        .setMaxResults(most)
        .getResultList()
        .stream()
        .map(
            row ->
                new ErasureInfo(
                    (String) row[0],
                    (Instant) row[1],
                    new Named((String) row[2], (String) row[3]),
                    (String) row[4],
                    (Integer) row[5],
                    (Integer) row[6],
                    (Boolean) row[7],
                    (Boolean) row[8],
                    notices.of((String) row[0])))
        .toList();
  }

  /** As {@link Mention#among}, in the gateway's trail. */
  public List<Mention> mentions(Set<String> fileIds, Predicate<Mention> wanted) {
    return Mention.among(entities, fileIds, wanted);
  }
}

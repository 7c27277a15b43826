package org.roleseal.persistence.gateway;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.erasure.Hold;
import org.roleseal.crypto.Bytes;

/** The holds and the spaces' retentions. They are never read from a cache. */
@ApplicationScoped
public class HoldRecords {
  private static final String STANDS = "lifted is null and seconds = 0";

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  public Optional<Hold> find(String id) {
    return Optional.ofNullable(entities.find(HoldEntity.class, id)).map(HoldEntity::read);
  }

  /** The authority has yet to get it. */
  public void put(Hold hold) {
    entities.merge(new HoldEntity(hold));
  }

  /** The holds that stand in a space, with all its retentions; for null, those on own files. */
  public List<Hold> in(@Nullable String spaceId) {
    return read(
        query("spaceId = :space and (lifted is null or seconds > 0)")
            .setParameter("space", requireNonNullElse(spaceId, "")));
  }

  public List<Hold> standing() {
    return read(query(STANDS));
  }

  public long countStanding() {
    return entities
        .createQuery("select count(*) from HoldEntity where " + STANDS, Long.class)
        .getSingleResult();
  }

  public List<Hold> uncopied(int most) {
    return read(query("copied = false").setMaxResults(most));
  }

  /** Unless it has been lifted since the copy was read. */
  public void markCopied(Hold copy) {
    entities
        .createQuery(
            "update HoldEntity set copied = true where id = :id and lifted is "
                + (copy.lifted() == null ? "null" : "not null"))
        .setParameter("id", copy.id())
        .executeUpdate();
  }

  public void markAllUncopied() {
    entities.createQuery("update HoldEntity set copied = false").executeUpdate();
  }

  /**
   * When the latest of these files' versions was written that lies after one time and not after
   * another.
   */
  public Optional<Instant> lastWritten(
      Collection<String> fileIds, long beforeVersion, Instant after, Instant through) {
    return Keys.<Instant>inBatches(
            fileIds,
            some ->
                entities
                    .createQuery(
                        """
                        select written from VersionEntity
                        where fileId in :ids and version < :version and written > :after and written <= :through
                        order by written desc
                        """,
                        Instant.class)
                    .setParameter("ids", some)
                    .setParameter("version", beforeVersion)
                    .setParameter("after", after)
                    .setParameter("through", through)
                    .setMaxResults(1)
                    .getResultList())
        .stream()
        .max(Comparator.naturalOrder());
  }

  /** Those who own a file with such a name, in the bin or not, in the order of their ids. */
  public List<String> ownersUnder(String folder) {
    return entities
        .createQuery(
            """
            select distinct ownerId from FileEntity
            where (name > :from and name < :to) or (binnedName > :from and binnedName < :to)
            order by ownerId
            """,
            String.class)
        .setParameter("from", Bytes.utf8(folder + "/"))
        .setParameter("to", Bytes.utf8(folder + "0"))
        .getResultList();
  }

  /** The ids of everyone's own files of this name, in the bin or not. */
  public List<String> filesNamed(String name) {
    return entities
        .createQuery(
            "select id from FileEntity where name = :name or binnedName = :name", String.class)
        .setParameter("name", Bytes.utf8(name))
        .getResultList();
  }

  private TypedQuery<HoldEntity> query(String condition) {
    return entities.createQuery("from HoldEntity where " + condition, HoldEntity.class);
  }

  private static List<Hold> read(TypedQuery<HoldEntity> query) {
    return query.getResultList().stream().map(HoldEntity::read).toList();
  }
}

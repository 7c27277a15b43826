package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import org.roleseal.api.access.NoticeKind;

/** The queue of mail. */
@ApplicationScoped
public class MailRecords {
  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  public void add(MailEntity mail) {
    entities.persist(mail);
  }

  /** Each person's together. Ending grants come last, as thousands may end on one day. */
  public List<MailEntity> due(Instant now, int limit) {
    return entities
        .createQuery(
            """
            from MailEntity where nextTry <= :now
            order by case when kind = :last then 1 else 0 end, userId, queued
            """,
            MailEntity.class)
        .setParameter("now", now)
        .setParameter("last", NoticeKind.ENDING)
        .setMaxResults(limit)
        .getResultList();
  }

  public void remove(List<MailEntity> mails) {
    entities
        .createQuery("delete from MailEntity where id in :ids")
        .setParameter("ids", mails.stream().map(MailEntity::id).toList())
        .executeUpdate();
  }

  /** Returns how many there were. */
  public int removeQueuedBefore(Instant time) {
    return entities
        .createQuery("delete from MailEntity where queued < :time")
        .setParameter("time", time)
        .executeUpdate();
  }

  public long count() {
    return entities.createQuery("select count(*) from MailEntity", Long.class).getSingleResult();
  }
}

package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import org.roleseal.api.erasure.ErasureInfo;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.naming.OrganisationId;

/** Which partners have confirmed which erasures. */
@ApplicationScoped
public class ErasureNoticeRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** Adds a notice for each of these partners that has none. Needs a transaction. */
  public void owe(String erasureId, List<Bytes> introductions) {
    entities.find(ErasureEntity.class, erasureId, LockModeType.PESSIMISTIC_WRITE);
    introductions.stream()
        .map(introduction -> new ErasureNoticeEntity(erasureId, introduction))
        .filter(notice -> entities.find(ErasureNoticeEntity.class, notice.id()) == null)
        .forEach(entities::persist);
  }

  List<ErasureInfo.PartnerConfirmation> of(String erasureId) {
    return query("erasureId = :key order by partnerId", erasureId).getResultList().stream()
        .map(ErasureNoticeEntity::read)
        .toList();
  }

  /** All that were ever to be told, each as its latest notice has it. */
  public List<Introduction> partners() {
    return entities
        .createQuery("select distinct partnerId from ErasureNoticeEntity", String.class)
        .getResultList()
        .stream()
        .flatMap(
            id ->
                entities
                    .createQuery(
                        """
                        select n from ErasureNoticeEntity n join ErasureEntity e on e.id = n.erasureId
                        where n.partnerId = :id order by e.made desc
                        """,
                        ErasureNoticeEntity.class)
                    .setParameter("id", id)
                    .setMaxResults(1)
                    .getResultList()
                    .stream())
        .map(ErasureNoticeEntity::partner)
        .toList();
  }

  public List<ErasureNoticeEntity> owedTo(OrganisationId partner) {
    return query("partnerId = :key and confirmed is null", partner.toString()).getResultList();
  }

  public long confirmedBy(OrganisationId partner) {
    return entities
        .createQuery(
            "select count(*) from ErasureNoticeEntity where partnerId = :id and confirmed is not"
                + " null",
            Long.class)
        .setParameter("id", partner.toString())
        .getSingleResult();
  }

  @Transactional
  public void confirm(ErasureNoticeEntity notice, Instant time) {
    entities
        .createQuery("update ErasureNoticeEntity set confirmed = :time where id = :id")
        .setParameter("time", time)
        .setParameter("id", notice.id())
        .executeUpdate();
  }

  /** Has a partner told again of every erasure, or every partner of one erasure. */
  @Transactional
  public void oweAgain(String partnerOrErasureId) {
    entities
        .createQuery(
            "update ErasureNoticeEntity set confirmed = null where partnerId = :id or erasureId ="
                + " :id")
        .setParameter("id", partnerOrErasureId)
        .executeUpdate();
  }

  private TypedQuery<ErasureNoticeEntity> query(String condition, String key) {
    return entities
        .createQuery("from ErasureNoticeEntity where " + condition, ErasureNoticeEntity.class)
        .setParameter("key", key);
  }
}

package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.util.Collection;
import java.util.List;
import org.roleseal.api.wire.federation.NamedFiles.NamedFile;
import org.roleseal.crypto.Bytes;
import org.roleseal.persistence.audit.TipEntity;

/** The names of the stored files that pass between partners, by capsule. */
@ApplicationScoped
public class CapsuleNames {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /**
   * Returns this organisation's files, each with the name that it had when the capsule was made.
   */
  public List<NamedFile> own(Collection<Bytes> capsuleIds) {
    return entities
        .createQuery(
            "select capsuleId, fileId, fileName, version from CapsuleEntity where capsuleId in"
                + " :ids and fileName <> ''",
            Object[].class)
        .setParameter("ids", Keys.ofCapsules(capsuleIds))
        .getResultList()
        .stream()
        .map(
            row ->
                new NamedFile(
                    Keys.capsule((String) row[0]), (String) row[1], (String) row[2], (Long) row[3]))
        .toList();
  }

  public List<NamedFile> partners(Collection<Bytes> capsuleIds) {
    return entities
        .createQuery(
            "from PartnerCapsuleEntity where capsuleId in :ids", PartnerCapsuleEntity.class)
        .setParameter("ids", Keys.ofCapsules(capsuleIds))
        .getResultList()
        .stream()
        .map(PartnerCapsuleEntity::read)
        .toList();
  }

  /** Whether a file of this organisation has or had this id. */
  public boolean isOwn(String fileId) {
    return !entities
        .createQuery("select capsuleId from CapsuleEntity where fileId = :id", String.class)
        .setParameter("id", fileId)
        .setMaxResults(1)
        .getResultList()
        .isEmpty();
  }

  /** Those of these ids that a file of this organisation has or had. */
  public List<String> ownAmong(List<String> fileIds) {
    return entities
        .createQuery("select distinct fileId from CapsuleEntity where fileId in :ids", String.class)
        .setParameter("ids", Keys.bound(fileIds))
        .getResultList();
  }

  /** Needs a transaction. There is no row to lock yet, so this locks the audit chain's row. */
  public void keep(List<NamedFile> partners) {
    entities.find(TipEntity.class, TipEntity.ID, LockModeType.PESSIMISTIC_WRITE);
    partners.forEach(file -> entities.merge(new PartnerCapsuleEntity(file)));
  }
}

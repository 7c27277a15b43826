package org.roleseal.persistence.gateway;

import static org.roleseal.crypto.envelope.PayloadDigest.HASH_LENGTH;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.io.ByteArrayOutputStream;
import java.util.Objects;
import org.roleseal.crypto.Bytes;

/** The leaves of stored payloads. The database removes a version's leaves with the version. */
@ApplicationScoped
public class LeavesRecords {
  /** In bytes. Short rows keep a backup's memory small. */
  private static final int LONGEST_RUN = 4096 * HASH_LENGTH;

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** How many pieces have their leaf here, counting from the first. */
  public int count(String objectId) {
    return Objects.requireNonNullElse(
        entities
            .createQuery(
                "select max(endPiece) from LeavesEntity where objectId = :object", Integer.class)
            .setParameter("object", objectId)
            .getSingleResult(),
        0);
  }

  /** The leaves that are here, from one piece up to, but without, another. */
  public Bytes between(String objectId, int from, int end) {
    var joined = new ByteArrayOutputStream();
    for (Object[] run :
        entities
            .createQuery(
                """
                select firstPiece, hashes from LeavesEntity
                where objectId = :object and endPiece > :start and firstPiece < :stop
                order by firstPiece
                """,
                Object[].class)
            .setParameter("object", objectId)
            .setParameter("start", from)
            .setParameter("stop", end)
            .getResultList()) {
      int first = (Integer) run[0];
      byte[] hashes = ((Bytes) run[1]).toArray();
      int start = Math.clamp((long) (from - first) * HASH_LENGTH, 0, hashes.length);
      int stop = Math.clamp((long) (end - first) * HASH_LENGTH, start, hashes.length);
      joined.write(hashes, start, stop - start);
    }
    return Bytes.of(joined.toByteArray());
  }

  /** The version must have been saved, and have the leaves before this piece and no others. */
  public void append(String objectId, int from, Bytes leaves) {
    byte[] hashes = leaves.toArray();
    for (int start = 0; start < hashes.length; start += LONGEST_RUN) {
      Bytes run = Bytes.of(hashes, start, Math.min(start + LONGEST_RUN, hashes.length));
      entities.persist(new LeavesEntity(objectId, from + start / HASH_LENGTH, run));
    }
  }

  /** Puts the changes to one version's leaves in an order. False if the version is gone. */
  public boolean lock(String objectId) {
    return entities.find(VersionEntity.class, objectId, LockModeType.PESSIMISTIC_WRITE) != null;
  }

  public void forget(String objectId) {
    entities
        .createQuery("delete from LeavesEntity where objectId = :object")
        .setParameter("object", objectId)
        .executeUpdate();
  }
}

package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.persistence.audit.ChainRecords;

/** The gateway's audit chain, and which stored file each capsule belongs to. */
@ApplicationScoped
public class GatewayChain extends ChainRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  @Override
  public Side side() {
    return Side.GATEWAY;
  }

  @Override
  protected EntityManager entities() {
    return entities;
  }

  /** A capsule stays with the first file that it was stored as. */
  public void link(Bytes capsuleId, FileEntity file, long version) {
    if (capsule(capsuleId).isEmpty()) {
      entities.persist(new CapsuleEntity(capsuleId, file, version));
    }
  }

  /** Maps each capsule id to its stored file. Capsules that never belonged to one are left out. */
  public Map<Bytes, StoredAs> storedAs(Collection<Bytes> capsuleIds) {
    Map<Bytes, StoredAs> found = new HashMap<>();
    for (Object[] row :
        entities
            .createQuery(
                """
                select c.capsuleId, c.fileId, c.fileName, f.name, f.binnedName, c.version,
                  coalesce(f.ownerId, c.ownerId), coalesce(r.name, f.ownerId, c.ownerId)
                from CapsuleEntity c left join FileEntity f on f.id = c.fileId
                  left join ReaderEntity r on r.id = coalesce(f.ownerId, c.ownerId)
                where c.capsuleId in :ids
                """,
                Object[].class)
            .setParameter("ids", Keys.ofCapsules(capsuleIds))
            .getResultList()) {
      String name =
          (row[3] == null ? row[4] : row[3]) instanceof Bytes today
              ? new String(today.toArray(), StandardCharsets.UTF_8)
              : (String) row[2];
      found.put(
          Keys.capsule((String) row[0]),
          new StoredAs((String) row[1], name, (Long) row[5], (String) row[6], (String) row[7]));
    }
    return found;
  }

  public Optional<CapsuleEntity> capsule(Bytes capsuleId) {
    return Optional.ofNullable(entities.find(CapsuleEntity.class, capsuleId.hex()));
  }
}

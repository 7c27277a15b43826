package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Map;
import java.util.stream.Collectors;
import org.roleseal.crypto.Bytes;

/** The gateway's release keys. Changing them needs the gateway's lock. */
@ApplicationScoped
public class ReleaseKeyRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** The sealed keys by generation. */
  public Map<Long, Bytes> all() {
    return entities
        .createQuery("from ReleaseKeyEntity", ReleaseKeyEntity.class)
        .getResultList()
        .stream()
        .collect(Collectors.toMap(ReleaseKeyEntity::generation, ReleaseKeyEntity::sealedKey));
  }

  public void put(long generation, Bytes sealedKey) {
    entities.merge(new ReleaseKeyEntity(generation, sealedKey));
  }

  public void remove(long generation) {
    entities.remove(entities.getReference(ReleaseKeyEntity.class, generation));
  }
}

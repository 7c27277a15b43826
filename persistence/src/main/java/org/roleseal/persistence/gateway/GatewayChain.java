package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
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

  public Optional<CapsuleEntity> capsule(Bytes capsuleId) {
    return Optional.ofNullable(entities.find(CapsuleEntity.class, capsuleId.hex()));
  }
}

package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.persistence.audit.ChainRecords;

/** The gateway's audit chain, and which stored file each capsule belongs to. */
@ApplicationScoped
public class GatewayChain extends ChainRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  @Inject private FileHistoryRecords history;

  @Override
  public Side side() {
    return Side.GATEWAY;
  }

  @Override
  protected EntityManager entities() {
    return entities;
  }

  /**
   * The capsule must be unused.
   *
   * @param kept the policy of an earlier header, if the owner keeps the version through one
   */
  public void link(RoleStanza stanza, FileEntity file, long version, @Nullable Policy kept) {
    entities.persist(new CapsuleEntity(stanza, file, version, kept, history.now()));
  }

  /** Those of these capsules that belong to a stored file, or did. */
  public List<Bytes> linkedAmong(List<Bytes> capsuleIds) {
    return entities
        .createQuery("select capsuleId from CapsuleEntity where capsuleId in :ids", String.class)
        .setParameter("ids", Keys.ofCapsules(capsuleIds))
        .getResultList()
        .stream()
        .map(Keys::capsule)
        .toList();
  }

  public Optional<CapsuleEntity> capsule(Bytes capsuleId) {
    return Optional.ofNullable(entities.find(CapsuleEntity.class, capsuleId.hex()));
  }
}

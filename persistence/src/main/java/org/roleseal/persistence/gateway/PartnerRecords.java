package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.naming.OrganisationId;

/** What the gateway keeps of its partners: their boards, and who may send to them. */
@ApplicationScoped
public class PartnerRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  public Optional<ViewEntity> view(OrganisationId partner) {
    return Optional.ofNullable(entities.find(ViewEntity.class, partner.toString()));
  }

  /** Those whose view is kept, which it is beyond the end of their agreement. */
  public List<OrganisationId> withViews() {
    return entities
        .createQuery("select partnerId from ViewEntity", String.class)
        .getResultList()
        .stream()
        .map(OrganisationId::parse)
        .toList();
  }

  public Optional<Long> epochOfView(OrganisationId partner) {
    return entities
        .createQuery("select epoch from ViewEntity where partnerId = :partner", Long.class)
        .setParameter("partner", partner.toString())
        .getResultList()
        .stream()
        .findAny();
  }

  public void putIfNewer(ViewEntity view) {
    lockForInsert();
    if (epochOfView(view.partner()).orElse(0L) <= view.epoch()) {
      entities.merge(view);
    }
  }

  public Optional<Instant> senderUntil(OrganisationId partner, String userId) {
    return Optional.ofNullable(entities.find(SenderEntity.class, partner + userId))
        .map(SenderEntity::until);
  }

  public void putSender(OrganisationId partner, String userId, Instant until) {
    lockForInsert();
    entities.merge(new SenderEntity(partner + userId, until));
  }

  /** There may be no row to lock yet, so this locks the gateway's own row. */
  private void lockForInsert() {
    entities.find(GatewayEntity.class, GatewayEntity.ID, LockModeType.PESSIMISTIC_WRITE);
  }
}

package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;

/** The agreements with partners. */
@ApplicationScoped
public class AgreementRecords {
  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  /** Takes the place of any earlier agreement with the same partner. */
  public AgreementEntity put(AgreementEntity agreement) {
    return entities.merge(agreement);
  }

  public Optional<AgreementEntity> with(OrganisationId partner) {
    return Optional.ofNullable(entities.find(AgreementEntity.class, partner.toString()));
  }

  public List<AgreementEntity> all() {
    return entities.createQuery("from AgreementEntity", AgreementEntity.class).getResultList();
  }

  /** Keeps an ending until the partner has acknowledged it, even if a new agreement is made. */
  public void owe(AgreementEntity ended, Bytes ending) {
    entities.merge(new EndingEntity(ended, ending));
  }

  public List<EndingEntity> untoldEndingsFor(OrganisationId partner) {
    return entities
        .createQuery("from EndingEntity where partnerId = :partner", EndingEntity.class)
        .setParameter("partner", partner.toString())
        .getResultList();
  }

  public void forget(EndingEntity told) {
    entities
        .createQuery("delete from EndingEntity where id = :id")
        .setParameter("id", told.id())
        .executeUpdate();
  }

  public List<AgreementEntity> notEnded() {
    return all().stream()
        .filter(agreement -> agreement.state() != AgreementEntity.State.ENDED)
        .toList();
  }
}

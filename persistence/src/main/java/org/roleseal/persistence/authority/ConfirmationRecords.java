package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Map;
import java.util.stream.Collectors;
import org.roleseal.crypto.naming.RoleId;

/** When each member of a role was last confirmed. */
@ApplicationScoped
public class ConfirmationRecords {
  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  /** By user id. */
  public Map<String, ConfirmationEntity> of(RoleId role) {
    return entities
        .createQuery("from ConfirmationEntity where roleId = :role", ConfirmationEntity.class)
        .setParameter("role", role.value())
        .getResultList()
        .stream()
        .collect(Collectors.toMap(ConfirmationEntity::userId, one -> one));
  }

  public void put(ConfirmationEntity confirmation) {
    entities.merge(confirmation);
  }
}

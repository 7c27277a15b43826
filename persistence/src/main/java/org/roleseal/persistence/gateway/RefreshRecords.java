package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.roleseal.crypto.Bytes;

/** The cache of refreshed components. */
@ApplicationScoped
public class RefreshRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  @Inject private InstantSource clock;

  public Optional<Bytes> find(Bytes capsuleId) {
    return Optional.ofNullable(entities.find(RefreshEntity.class, capsuleId.hex()))
        .map(RefreshEntity::refreshed);
  }

  public void put(Bytes capsuleId, Bytes refreshed) {
    entities.merge(new RefreshEntity(capsuleId, refreshed, clock.instant()));
  }

  public void forgetBefore(Instant time) {
    entities
        .createQuery("delete from RefreshEntity where made < :time")
        .setParameter("time", time)
        .executeUpdate();
  }
}

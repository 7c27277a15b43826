package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.persistence.audit.Mention;

/** The copies of the gateway's erasures and holds. */
@ApplicationScoped
public class SafeguardCopies {
  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  public Optional<SafeguardEntity> find(String id) {
    return Optional.ofNullable(entities.find(SafeguardEntity.class, id));
  }

  public void put(String id, Safeguards one) {
    entities.merge(new SafeguardEntity(id, one));
  }

  /** The ids of the erasures, or else of the holds. */
  public List<String> ids(boolean erasures) {
    return entities
        .createQuery(
            "select id from SafeguardEntity where erasure = :erasures order by id", String.class)
        .setParameter("erasures", erasures)
        .getResultList();
  }

  public boolean anyHoldStands() {
    return entities
        .createQuery("from SafeguardEntity where erasure = false", SafeguardEntity.class)
        .getResultList()
        .stream()
        .flatMap(copy -> copy.read().holds().stream())
        .anyMatch(hold -> hold.lifted() == null && hold.seconds() == 0);
  }

  public List<String> awaitingRewrite() {
    return entities
        .createQuery(
            "select id from SafeguardEntity where erasure and rewritten is null", String.class)
        .getResultList();
  }

  @Transactional
  public void markRewritten(String id, boolean rewritten) {
    entities
        .createQuery("update SafeguardEntity set rewritten = :rewritten where id = :id")
        .setParameter("rewritten", rewritten)
        .setParameter("id", id)
        .executeUpdate();
  }

  /** The wanted ones of the authority's records that hold typed text. */
  public List<Mention> mentions(Predicate<Mention> wanted) {
    return Mention.among(entities, Set.of(), wanted);
  }
}

package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;

/** The spaces' sealed keys, managers, quotas and feeds. They are never read from a cache. */
@ApplicationScoped
public class SpaceStateRecords {
  /** A space's two keys, each as a small age file. */
  public record SealedKeys(Bytes nameKey, Bytes editorKey) {}

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** A new space also gets its empty tree. Needs the gateway's lock. */
  public SpaceStateEntity findOrAdd(String spaceId) {
    SpaceStateEntity state = entities.find(SpaceStateEntity.class, spaceId);
    if (state == null) {
      state = new SpaceStateEntity(spaceId);
      entities.persist(state);
      entities.persist(new TreeEntity(spaceId));
    }
    return state;
  }

  /** Forgets all managers, and starts a new feed for every space. Needs the gateway's lock. */
  public void restart() {
    entities.createNativeQuery("delete from space_manager").executeUpdate();
    entities
        .createQuery("update SpaceStateEntity set feed = :feed")
        .setParameter("feed", Ids.random())
        .executeUpdate();
  }

  public Set<String> ids() {
    return Set.copyOf(
        entities.createQuery("select id from SpaceStateEntity", String.class).getResultList());
  }

  public Set<String> managedBy(String userId) {
    return Set.copyOf(
        entities
            .createQuery(
                "select s.id from SpaceStateEntity s join s.managers m where m = :user",
                String.class)
            .setParameter("user", userId)
            .getResultList());
  }

  /** Empty until the authority's word of the space has arrived. */
  public Optional<String> feed(String spaceId) {
    return select("feed", String.class, spaceId).stream().findAny();
  }

  /** Empty if the space has none of its own. */
  public Optional<Long> quota(String spaceId) {
    return select("quota", Long.class, spaceId).stream().filter(Objects::nonNull).findAny();
  }

  /** The bytes of both keys, without loading them. */
  public long lengthOfKeys(String spaceId) {
    Object length =
        entities
            .createNativeQuery(
                "select coalesce(sum(octet_length(name_key) + octet_length(editor_key)), 0)"
                    + " from space_state where id = :id")
            .setParameter("id", spaceId)
            .getSingleResult();
    return ((Number) length).longValue();
  }

  public Optional<SealedKeys> keys(String spaceId) {
    return select("nameKey, editorKey", Object[].class, spaceId).stream()
        .findAny()
        .map(row -> new SealedKeys((Bytes) row[0], (Bytes) row[1]));
  }

  private <T> List<T> select(String fields, Class<T> type, String spaceId) {
    return entities
        .createQuery("select " + fields + " from SpaceStateEntity where id = :id", type)
        .setParameter("id", spaceId)
        .getResultList();
  }
}

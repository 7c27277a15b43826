package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import org.roleseal.api.status.Finding;
import org.roleseal.persistence.history.KeyHistoryEntity;

/** What the authority's tables show of the post-quantum protection. */
@ApplicationScoped
public class AuthorityStatusRecords {
  private static final String WITHOUT_KEY = "d.state = :active and d.kemKey is null";

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  public KeyHistoryEntity keyHistory() {
    return entities.find(KeyHistoryEntity.class, KeyHistoryEntity.ID);
  }

  /** Counts the active devices that have no KEM key. */
  public long devicesWithoutKey() {
    return entities
        .createQuery("select count(*) from DeviceEntity d where " + WITHOUT_KEY, Long.class)
        .setParameter("active", DeviceEntity.State.ACTIVE)
        .getSingleResult();
  }

  /** The users who have the most of those devices. */
  public List<Finding.Concerned> usersWithoutKey() {
    return entities
        .createQuery(
            """
            select u.name, count(*) from DeviceEntity d join UserEntity u on u.id = d.userId
            where %s group by u.id, u.name order by count(*) desc, u.name
            """
                .formatted(WITHOUT_KEY),
            Object[].class)
        .setParameter("active", DeviceEntity.State.ACTIVE)
        .setMaxResults(Finding.MAX_CONCERNED)
        .getResultList()
        .stream()
        .map(row -> new Finding.Concerned((String) row[0], (Long) row[1]))
        .toList();
  }
}

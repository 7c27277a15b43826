package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The devices and grants that notices tell of, and those who get notices. */
@ApplicationScoped
public class NoticeRecords {
  private static final String ENDING_GRANTS =
      """
      select g, u, r from GrantEntity g join UserEntity u on u.id = g.userId
        join RoleEntity r on r.id = g.roleId
      where g.direct and g.directUntil > :now and g.until > :now and u.presence = :enabled
        and %s
      """;

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  /** Those of users who can use them. */
  public List<DeviceRecords.OwnedDevice> pendingDevices(@Nullable String userId) {
    TypedQuery<DeviceRecords.OwnedDevice> query =
        entities.createQuery(
            """
            select d, u from DeviceEntity d join UserEntity u on u.id = d.userId
            where d.state = :pending and not u.revoked and u.presence = :enabled %s
            """
                .formatted(userId == null ? "" : "and u.id = :only"),
            DeviceRecords.OwnedDevice.class);
    if (userId != null) {
      query.setParameter("only", userId);
    }
    return query
        .setParameter("pending", DeviceEntity.State.PENDING)
        .setParameter("enabled", UserEntity.Presence.ENABLED)
        .getResultList();
  }

  /** The direct grants that end by then, which no group outlasts and nobody was warned of. */
  public List<UserRecords.NamedGrant> unwarnedGrants(Instant now, Instant by, int limit) {
    return endingGrants("g.warned is null and g.until <= :horizon", now)
        .setParameter("horizon", by)
        .setMaxResults(limit)
        .getResultList();
  }

  /** The grants that have yet to end, and were warned of after that time. */
  public List<UserRecords.NamedGrant> warnedGrants(Sight sight, Instant now, Instant after) {
    return sight
        .bind(endingGrants("g.warned > :since and " + sight.condition(), now))
        .setParameter("since", after)
        .getResultList();
  }

  public Instant clearedBy(String userId) {
    RecipientEntity known = entities.find(RecipientEntity.class, userId);
    return known == null ? Instant.EPOCH : known.cleared();
  }

  /** Adds the row if there is none. Of two at once, the primary key fails the second's commit. */
  public RecipientEntity recipient(String userId) {
    RecipientEntity known = entities.find(RecipientEntity.class, userId);
    if (known == null) {
      known = new RecipientEntity(userId);
      entities.persist(known);
    }
    return known;
  }

  /** The ids of those who have signed in as administrators, and are not revoked. */
  public List<String> administrators() {
    return entities
        .createQuery(
            """
            select p.userId from RecipientEntity p where p.administrator
              and not exists (select 1 from UserEntity u where u.id = p.userId and u.revoked)
            """,
            String.class)
        .getResultList();
  }

  private TypedQuery<UserRecords.NamedGrant> endingGrants(String condition, Instant now) {
    return entities
        .createQuery(ENDING_GRANTS.formatted(condition), UserRecords.NamedGrant.class)
        .setParameter("now", now)
        .setParameter("enabled", UserEntity.Presence.ENABLED);
  }
}

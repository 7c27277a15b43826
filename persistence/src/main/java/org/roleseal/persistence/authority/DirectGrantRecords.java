package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The live grants that were given by hand or by import, in bulk. It loads no entity. */
@ApplicationScoped
public class DirectGrantRecords {
  private static final int IDS_PER_QUERY = 50;

  /** One grant. */
  public record Row(String userId, Long roleId, @Nullable Instant until) {}

  /** A user who has grants, under the name last seen. */
  public record Grantee(String id, String name) {}

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  /**
   * Leaves out absent users. An imported list cannot name them, so pruning must not revoke their
   * grants.
   */
  public List<Grantee> grantees() {
    return entities
        .createQuery(
            "select u.id, u.name from UserEntity u where u.presence <> :absent and exists (select 1"
                + " from GrantEntity g where g.userId = u.id)",
            Grantee.class)
        .setParameter("absent", UserEntity.Presence.ABSENT)
        .getResultList();
  }

  public Stream<Row> heldBy(Collection<String> userIds, Instant now) {
    return userIds.stream()
        .gather(Gatherers.windowFixed(IDS_PER_QUERY))
        .flatMap(
            ids ->
                entities
                    .createQuery(
                        "select userId, roleId, directUntil from GrantEntity where userId in :ids"
                            + " and direct and (directUntil is null or directUntil > :now)",
                        Row.class)
                    .setParameter("ids", ids)
                    .setParameter("now", now)
                    .getResultList()
                    .stream());
  }

  public Set<String> revokedUsers() {
    return Set.copyOf(
        entities
            .createQuery("select id from UserEntity where revoked", String.class)
            .getResultList());
  }
}

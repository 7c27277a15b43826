package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;

/**
 * Users with their devices, grants and memberships. What is added or removed here shows in the
 * {@link Holdings} at once, so that a change of many rows needs no query between them.
 */
@ApplicationScoped
public class UserRecords {
  private static final int IDS_PER_QUERY = 500;

  /** A grant with the names of its user and role. */
  public record NamedGrant(GrantEntity grant, UserEntity user, RoleEntity role) {}

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  @Inject private InstantSource clock;

  public Optional<UserEntity> find(String userId) {
    return Optional.ofNullable(entities.find(UserEntity.class, userId));
  }

  public Optional<Holdings> holdings(String userId) {
    return holdings(List.of(userId)).stream().findAny();
  }

  /** Leaves out the ids that are no user's. */
  public List<Holdings> holdings(Collection<String> userIds) {
    return userIds.stream()
        .gather(Gatherers.windowFixed(IDS_PER_QUERY))
        .flatMap(ids -> load(ids).stream())
        .toList();
  }

  public List<UserEntity> named(String name) {
    return entities
        .createQuery("from UserEntity where nameKey = :key", UserEntity.class)
        .setParameter("key", Names.key(name))
        .getResultList();
  }

  public Holdings add(UserEntity user) {
    entities.persist(user);
    return new Holdings(
        user, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  public void add(Holdings holdings, DeviceEntity device) {
    entities.persist(device);
    holdings.devices().add(device);
  }

  public void add(Holdings holdings, GrantEntity grant) {
    entities.persist(grant);
    holdings.grants().add(grant);
  }

  public void add(Holdings holdings, MembershipEntity membership) {
    entities.persist(membership);
    holdings.memberships().add(membership);
  }

  public void removeGrants(Holdings holdings, Predicate<GrantEntity> which) {
    remove(holdings.grants(), which);
  }

  public void removeMemberships(Holdings holdings, Predicate<MembershipEntity> which) {
    remove(holdings.memberships(), which);
  }

  /**
   * Hibernate inserts before it deletes, so a row that replaces another needs this between them.
   */
  public void flush() {
    entities.flush();
  }

  public boolean isRevoked(String userId) {
    UserEntity user = entities.find(UserEntity.class, userId);
    return user != null && user.revoked();
  }

  public boolean hasDevice(String id) {
    return entities.find(DeviceEntity.class, id) != null;
  }

  public List<String> usersWithEndedGrants(Instant now) {
    return entities
        .createQuery("select distinct userId from GrantEntity where until <= :now", String.class)
        .setParameter("now", now)
        .getResultList();
  }

  /**
   * Live grants by user and role, without those of spaces.
   *
   * @param after the user's name key, the user's id and the role's name key
   */
  public List<NamedGrant> grants(@Nullable Set<RoleId> roles, List<String> after, int limit) {
    TypedQuery<NamedGrant> query =
        entities.createQuery(
            """
            select g, u, r from GrantEntity g
              join UserEntity u on u.id = g.userId join RoleEntity r on r.id = g.roleId
            where (g.until is null or g.until > :now) and r.spaceId is null and u.nameKey >= :name
              and (u.nameKey, u.id, r.nameKey) > (:name, :user, :role) %s
            order by u.nameKey, u.id, r.nameKey
            """
                .formatted(roles == null ? "" : "and g.roleId in :only"),
            NamedGrant.class);
    if (roles != null) {
      query.setParameter("only", RoleRecords.values(roles));
    }
    return query
        .setParameter("now", clock.instant())
        .setParameter("name", after.get(0))
        .setParameter("user", after.get(1))
        .setParameter("role", after.get(2))
        .setMaxResults(limit)
        .getResultList();
  }

  private <T> void remove(List<T> rows, Predicate<T> which) {
    rows.stream().filter(which).forEach(entities::remove);
    rows.removeIf(which);
  }

  private List<Holdings> load(List<String> ids) {
    Function<String, List<DeviceEntity>> devices =
        byUser(DeviceEntity.class, ids, DeviceEntity::userId);
    Function<String, List<GrantEntity>> grants =
        byUser(GrantEntity.class, ids, GrantEntity::userId);
    Function<String, List<MembershipEntity>> memberships =
        byUser(MembershipEntity.class, ids, MembershipEntity::userId);
    Function<String, List<SessionEntity>> sessions =
        byUser(SessionEntity.class, ids, SessionEntity::userId);
    return entities
        .createQuery("from UserEntity where id in :ids", UserEntity.class)
        .setParameter("ids", ids)
        .getResultList()
        .stream()
        .map(
            user ->
                new Holdings(
                    user,
                    devices.apply(user.id()),
                    grants.apply(user.id()),
                    memberships.apply(user.id()),
                    sessions.apply(user.id())))
        .toList();
  }

  private <T> Function<String, List<T>> byUser(
      Class<T> type, List<String> ids, Function<T, String> userOf) {
    Map<String, List<T>> rows =
        entities
            .createQuery("from " + type.getSimpleName() + " where userId in :ids", type)
            .setParameter("ids", ids)
            .getResultList()
            .stream()
            .collect(Collectors.groupingBy(userOf));
    return user -> new ArrayList<>(rows.getOrDefault(user, List.of()));
  }
}

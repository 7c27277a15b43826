package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.crypto.naming.RoleId;

/** Who holds what, for listings and explanations. It loads no key. */
@ApplicationScoped
public class HolderRecords {
  /** A user with the roles of their live grants. */
  public record Holder(String id, String name, String nameKey, Set<RoleId> roles) {}

  // Public and boxed, as Hibernate looks the constructor up by reflection.
  public record Row(String id, String name, String nameKey, Long role) {}

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  @Inject private InstantSource clock;

  /** Every enabled user who holds any of these roles, each with all that they hold. */
  public List<Holder> holdersOf(Set<RoleId> roles) {
    Map<String, Holder> holders = new HashMap<>();
    entities
        .createQuery(
            """
            select u.id, u.name, u.nameKey, g.roleId from GrantEntity g join UserEntity u on u.id = g.userId
            where (g.until is null or g.until > :now) and u.presence = :enabled
              and g.userId in (select h.userId from GrantEntity h where h.roleId in :roles)
            """,
            Row.class)
        .setParameter("now", clock.instant())
        .setParameter("enabled", UserEntity.Presence.ENABLED)
        .setParameter("roles", RoleRecords.values(roles))
        .getResultList()
        .forEach(
            row ->
                holders
                    .computeIfAbsent(
                        row.id(), id -> new Holder(id, row.name(), row.nameKey(), new HashSet<>()))
                    .roles()
                    .add(new RoleId(row.role())));
    return List.copyOf(holders.values());
  }

  /** The live grants of these roles, by user and role. */
  public List<UserRecords.NamedGrant> grantsOf(Set<RoleId> roles) {
    return entities
        .createQuery(
            """
            select g, u, r from GrantEntity g join UserEntity u on u.id = g.userId
            join RoleEntity r on r.id = g.roleId
            where g.roleId in :roles and (g.until is null or g.until > :now)
            order by u.nameKey, u.id, r.nameKey
            """,
            UserRecords.NamedGrant.class)
        .setParameter("roles", RoleRecords.values(roles))
        .setParameter("now", clock.instant())
        .getResultList();
  }

  /** Those with a grant of any of these roles, ended or not. */
  public List<String> granteesOf(Set<RoleId> roles) {
    return entities
        .createQuery("select distinct userId from GrantEntity where roleId in :roles", String.class)
        .setParameter("roles", RoleRecords.values(roles))
        .getResultList();
  }

  /** Users in order, after this name key and id. */
  public List<UserEntity> users(List<String> after, int limit) {
    return entities
        .createQuery(
            "from UserEntity where nameKey >= :name and (nameKey, id) > (:name, :id) order by"
                + " nameKey, id",
            UserEntity.class)
        .setParameter("name", after.getFirst())
        .setParameter("id", after.getLast())
        .setMaxResults(limit)
        .getResultList();
  }

  /** The names of each user's live roles, by user id, without those of spaces. */
  public Map<String, List<String>> roleNamesOf(List<String> userIds) {
    return entities
        .createQuery(
            """
            select g.userId, r.name, r.nameKey, r.id from GrantEntity g join RoleEntity r on r.id = g.roleId
            where g.userId in :users and r.spaceId is null and (g.until is null or g.until > :now) order by r.nameKey
            """,
            Row.class)
        .setParameter("users", userIds)
        .setParameter("now", clock.instant())
        .getResultList()
        .stream()
        .collect(
            Collectors.groupingBy(Row::id, Collectors.mapping(Row::name, Collectors.toList())));
  }
}

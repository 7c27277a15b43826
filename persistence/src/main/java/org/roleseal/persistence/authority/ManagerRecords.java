package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.crypto.naming.RoleId;

/** Who manages which role. Whoever manages a space manages its editors' role. */
@ApplicationScoped
public class ManagerRecords {
  /** A manager with their role. */
  public record Named(UserEntity user, RoleEntity role) {}

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  /** The ordinary roles that a user manages. */
  public Set<RoleId> rolesOf(String userId) {
    return allOf(userId).stream()
        .filter(role -> !role.isOfSpace())
        .map(RoleEntity::id)
        .collect(Collectors.toSet());
  }

  /** All that a user manages, spaces too, by name. */
  public List<RoleEntity> allOf(String userId) {
    return entities
        .createQuery(
            "select r from ManagerEntity m join RoleEntity r on r.id = m.roleId where m.userId ="
                + " :user order by r.name",
            RoleEntity.class)
        .setParameter("user", userId)
        .getResultList();
  }

  /** Those who manage a role and are not revoked, by name. */
  public List<UserEntity> managersOf(RoleId role) {
    return entities
        .createQuery(
            "select u from ManagerEntity m join UserEntity u on u.id = m.userId where m.roleId ="
                + " :role and not u.revoked order by u.nameKey, u.id",
            UserEntity.class)
        .setParameter("role", role.value())
        .getResultList();
  }

  /** Whether anyone who manages a role is able to act. */
  public boolean isManaged(RoleId role) {
    return managersOf(role).stream().anyMatch(user -> !user.isSuspended());
  }

  private Set<RoleId> idsOf(String userId) {
    return entities
        .createQuery("select m from ManagerEntity m where m.userId = :user", ManagerEntity.class)
        .setParameter("user", userId)
        .getResultList()
        .stream()
        .map(ManagerEntity::role)
        .collect(Collectors.toSet());
  }

  /** Those of ordinary roles. */
  public List<Named> all() {
    return entities
        .createQuery(
            "select u, r from ManagerEntity m join UserEntity u on u.id = m.userId join RoleEntity"
                + " r on r.id = m.roleId where r.spaceId is null",
            Named.class)
        .getResultList();
  }

  /** Whether the right is new. */
  public boolean add(String userId, RoleId role) {
    boolean fresh = !idsOf(userId).contains(role);
    if (fresh) {
      entities.persist(new ManagerEntity(userId, role));
    }
    return fresh;
  }

  /** Whether there was such a right. */
  public boolean remove(String userId, RoleId role) {
    return entities
            .createQuery("delete from ManagerEntity where userId = :user and roleId = :role")
            .setParameter("user", userId)
            .setParameter("role", role.value())
            .executeUpdate()
        > 0;
  }

  public void removeUser(String userId) {
    entities
        .createQuery("delete from ManagerEntity where userId = :user")
        .setParameter("user", userId)
        .executeUpdate();
  }

  public void removeRoles(Set<RoleId> roles) {
    entities
        .createQuery("delete from ManagerEntity where roleId in :roles")
        .setParameter("roles", RoleRecords.values(roles))
        .executeUpdate();
  }
}

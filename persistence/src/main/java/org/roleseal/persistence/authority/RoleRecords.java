package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;

/** The roles and the hierarchy. */
@ApplicationScoped
public class RoleRecords {
  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  public void add(RoleEntity role) {
    entities.persist(role);
  }

  /** Every role with its seniors, those of spaces too, in one query. */
  public List<RoleEntity> all() {
    return entities
        .createQuery("from RoleEntity r left join fetch r.seniors", RoleEntity.class)
        .getResultList();
  }

  public void flush() {
    entities.flush();
  }

  public Optional<RoleEntity> find(RoleId id) {
    return Optional.ofNullable(entities.find(RoleEntity.class, id.value()));
  }

  public RoleEntity get(RoleId id) {
    return entities.find(RoleEntity.class, id.value());
  }

  public Optional<RoleEntity> named(String name) {
    return entities
        .createQuery("from RoleEntity where nameKey = :key and spaceId is null", RoleEntity.class)
        .setParameter("key", Names.key(name))
        .getResultList()
        .stream()
        .findAny();
  }

  public List<String> names() {
    return entities
        .createQuery(
            "select name from RoleEntity where not retired and spaceId is null", String.class)
        .getResultList();
  }

  public static Hierarchy hierarchyOf(Collection<RoleEntity> roles) {
    return new Hierarchy(
        roles.stream().collect(Collectors.toMap(RoleEntity::id, RoleEntity::seniors)));
  }

  static List<Long> values(Collection<RoleId> roles) {
    return roles.stream().map(RoleId::value).toList();
  }
}

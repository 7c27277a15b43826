package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.naming.Names;

/** The spaces, with their key files and their partners' roles. */
@ApplicationScoped
public class SpaceRecords {
  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  public void add(SpaceEntity space) {
    entities.persist(space);
  }

  public Optional<SpaceEntity> find(String id) {
    return Optional.ofNullable(entities.find(SpaceEntity.class, id));
  }

  public SpaceEntity get(String id) {
    return find(id).orElseThrow();
  }

  public Optional<SpaceEntity> named(String name) {
    return entities
        .createQuery("from SpaceEntity where foldedName = :key", SpaceEntity.class)
        .setParameter("key", Names.key(name))
        .getResultList()
        .stream()
        .findAny();
  }

  public List<SpaceEntity> all() {
    return entities.createQuery("from SpaceEntity", SpaceEntity.class).getResultList();
  }

  public List<String> ids() {
    return entities
        .createQuery("select id from SpaceEntity order by id", String.class)
        .getResultList();
  }

  public List<SpaceEntity> withKeysDue() {
    return entities
        .createQuery("from SpaceEntity where keysDue order by id", SpaceEntity.class)
        .getResultList();
  }

  public void markAllKeysDue() {
    all().forEach(SpaceEntity::markKeysDue);
  }

  public void put(SpaceKeyFilesEntity files) {
    entities.merge(files);
  }

  /** Empty only within the change that creates the space. */
  public Optional<SpaceKeyFilesEntity> keyFiles(String spaceId) {
    return Optional.ofNullable(entities.find(SpaceKeyFilesEntity.class, spaceId));
  }

  public void add(SpacePartnerEntity role) {
    entities.persist(role);
  }

  public void remove(SpacePartnerEntity role) {
    entities.remove(role);
  }

  public List<SpacePartnerEntity> partnerRoles() {
    return entities
        .createQuery("from SpacePartnerEntity", SpacePartnerEntity.class)
        .getResultList();
  }

  public List<SpacePartnerEntity> partnerRoles(String spaceId) {
    return entities
        .createQuery(
            "from SpacePartnerEntity where spaceId = :space order by roleName",
            SpacePartnerEntity.class)
        .setParameter("space", spaceId)
        .getResultList();
  }
}

package org.roleseal.persistence.gateway;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.crypto.naming.RoleId;

/** Users, devices and Pubs. They are read anew for every request, never from a cache. */
@ApplicationScoped
public class ReaderRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  @Inject private InstantSource clock;

  public Optional<ReaderEntity> find(String userId) {
    return Optional.ofNullable(entities.find(ReaderEntity.class, userId));
  }

  /** Puts one user's writes in an order. */
  public void lock(String userId) {
    entities.find(ReaderEntity.class, userId, LockModeType.PESSIMISTIC_WRITE);
  }

  public List<String> idsNamed(String name) {
    return entities
        .createQuery(
            "select id from ReaderEntity where lower(name) in (lower(:name), :lower)", String.class)
        .setParameter("name", name)
        .setParameter("lower", name.toLowerCase(Locale.ROOT))
        .getResultList();
  }

  /** The names of those of these users who are known, by id. */
  public Map<String, String> namesOf(Collection<String> userIds) {
    return entities
        .createQuery("select id, name from ReaderEntity where id in :ids", Object[].class)
        .setParameter("ids", Keys.bound(userIds))
        .getResultList()
        .stream()
        .collect(Collectors.toMap(row -> (String) row[0], row -> (String) row[1]));
  }

  public List<ReaderEntity> findAll(Collection<String> userIds) {
    return entities
        .createQuery("from ReaderEntity where id in :ids", ReaderEntity.class)
        .setParameter("ids", Keys.bound(userIds))
        .getResultList();
  }

  /** The ids of a user's devices that are active, or only dormant. */
  public Set<String> unrevokedDevices(String userId) {
    return Set.copyOf(
        entities
            .createQuery(
                """
                select id from ReaderDeviceEntity
                where userId = :user and (active or dormant is not null)
                """,
                String.class)
            .setParameter("user", userId)
            .getResultList());
  }

  /** The roles of the memberships, on all of a user's devices, whose grants have not ended. */
  public Set<RoleId> liveRoles(String userId, Instant now) {
    return entities
        .createQuery(
            "select roleId from PubEntity where userId = :user and (until is null or until > :now)",
            Long.class)
        .setParameter("user", userId)
        .setParameter("now", now)
        .getResultList()
        .stream()
        .map(RoleId::new)
        .collect(Collectors.toSet());
  }

  public void bar(String signIn) {
    hear(signIn, /* spared= */ false);
  }

  public void spare(String signIn) {
    hear(signIn, /* spared= */ true);
  }

  private void hear(String signIn, boolean spared) {
    BarredSessionEntity known = entities.find(BarredSessionEntity.class, signIn);
    if (known == null) {
      entities.persist(new BarredSessionEntity(signIn, clock.instant(), spared));
    } else {
      known.hearAgain(clock.instant(), spared);
    }
  }

  /** Forgets the bars that the authority has not repeated since then. */
  public void forgetBarsBefore(Instant time) {
    entities
        .createQuery("delete from BarredSessionEntity where heard < :time")
        .setParameter("time", time)
        .executeUpdate();
  }

  public Optional<ReaderDeviceEntity> device(String id) {
    return Optional.ofNullable(entities.find(ReaderDeviceEntity.class, id));
  }

  /** The users themselves stay, as they own files. */
  public void forgetDevicesAndPubs() {
    entities.createQuery("delete from PubEntity").executeUpdate();
    entities.createQuery("delete from ReaderDeviceEntity").executeUpdate();
  }

  /** Replaces all that is known of these users. */
  public void replace(
      List<ReaderEntity> readers, List<ReaderDeviceEntity> devices, List<PubEntity> pubs) {
    Map<String, ReaderEntity> added =
        readers.stream().collect(Collectors.toMap(ReaderEntity::id, reader -> reader));
    List<String> ids = List.copyOf(added.keySet());
    for (String entity : List.of("PubEntity", "ReaderDeviceEntity")) {
      entities
          .createQuery("delete from " + entity + " where userId in :ids")
          .setParameter("ids", ids)
          .executeUpdate();
    }
    findAll(ids).forEach(known -> known.become(requireNonNull(added.remove(known.id()))));
    added.values().forEach(entities::persist);
    devices.forEach(entities::persist);
    pubs.forEach(entities::persist);
  }

  public void add(PubEntity pub) {
    entities.persist(pub);
  }

  /** Writes and forgets what was loaded, so that the same rows can be replaced again. */
  public void settle() {
    entities.flush();
    entities.clear();
  }
}

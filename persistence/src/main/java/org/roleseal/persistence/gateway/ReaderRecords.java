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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.persistence.SignInKey;

/** Users, devices and Pubs. They are read anew for every request, never from a cache. */
@ApplicationScoped
public class ReaderRecords {
  /** A user, with one device if that is theirs and active, and its live memberships. */
  public record Holder(
      String name,
      boolean revoked,
      @Nullable ReaderDeviceEntity device,
      List<PubEntity> memberships) {}

  /**
   * Says which of some users are revoked, and maps each of their unrevoked devices to its owner.
   */
  public record Standings(Set<String> revoked, Map<String, String> deviceOwners) {}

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

  /**
   * Reads the user and the device in one query, without the user's list of grants, which each
   * membership's row would repeat. Empty for a user who is not known.
   */
  public Optional<Holder> holder(String userId, String deviceId, Instant now) {
    List<Object[]> rows =
        entities
            .createQuery(
                """
                select r.name, r.revoked, d, p from ReaderEntity r
                  left join ReaderDeviceEntity d on d.id = :device and d.userId = r.id and d.active
                  left join PubEntity p on p.deviceId = d.id and p.userId = r.id
                    and (p.until is null or p.until > :now)
                where r.id = :user
                """,
                Object[].class)
            .setParameter("user", userId)
            .setParameter("device", deviceId)
            .setParameter("now", now)
            .getResultList();
    List<PubEntity> pubs =
        rows.stream().flatMap(row -> Stream.ofNullable((PubEntity) row[3])).toList();
    return rows.stream()
        .findFirst()
        .map(
            row ->
                new Holder((String) row[0], (Boolean) row[1], (ReaderDeviceEntity) row[2], pubs));
  }

  /**
   * Reads all these users in one query. An unknown user counts as not revoked, and as having no
   * device.
   */
  public Standings standings(Collection<String> userIds) {
    Set<String> revoked = new HashSet<>();
    Map<String, String> owners = new HashMap<>();
    for (Object[] row :
        entities
            .createQuery(
                """
                select r.id, r.revoked, d.id from ReaderEntity r
                  left join ReaderDeviceEntity d on d.userId = r.id
                  and (d.active or d.dormant is not null)
                where r.id in :ids
                """,
                Object[].class)
            .setParameter("ids", Keys.bound(userIds))
            .getResultList()) {
      if ((Boolean) row[1]) {
        revoked.add((String) row[0]);
      }
      if (row[2] instanceof String device) {
        owners.put(device, (String) row[0]);
      }
    }
    return new Standings(revoked, owners);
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

  /** What is known of the sign-in itself goes before what is known of its session. */
  public boolean isBarred(String signIn) {
    BarredSessionEntity own = entities.find(BarredSessionEntity.class, signIn);
    return own == null
        ? entities.find(BarredSessionEntity.class, SignInKey.parse(signIn).session()) != null
        : !own.isSpared();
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

  /** Writes and forgets what was loaded, so that the same rows can be replaced again. */
  public void settle() {
    entities.flush();
    entities.clear();
  }
}

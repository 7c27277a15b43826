package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Devices across users. */
@ApplicationScoped
public class DeviceRecords {

  /** A device with its user. */
  public record OwnedDevice(DeviceEntity device, UserEntity user) {}

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  /** Those whose ids begin with these hexadecimal digits. */
  public List<DeviceEntity> beginningWith(String digits) {
    return entities
        .createQuery("from DeviceEntity where id between :first and :last", DeviceEntity.class)
        .setParameter("first", digits + "0".repeat(32 - digits.length()))
        .setParameter("last", digits + "f".repeat(32 - digits.length()))
        .getResultList();
  }

  /**
   * The devices of one user, or of all.
   *
   * @param after the user's name key and the device's id
   */
  public List<OwnedDevice> list(@Nullable String userId, List<String> after, int limit) {
    TypedQuery<OwnedDevice> query =
        entities.createQuery(
            """
            select d, u from DeviceEntity d join UserEntity u on u.id = d.userId
            where u.nameKey >= :name and (u.nameKey, d.id) > (:name, :device) %s
            order by u.nameKey, d.id
            """
                .formatted(userId == null ? "" : "and u.id = :only"),
            OwnedDevice.class);
    if (userId != null) {
      query.setParameter("only", userId);
    }
    return query
        .setParameter("name", after.get(0))
        .setParameter("device", after.get(1))
        .setMaxResults(limit)
        .getResultList();
  }

  /** A device that was revoked or has lapsed counts too, as a password is enough to revoke one. */
  public boolean hasAnyBeenApproved() {
    return !entities
        .createQuery("select id from DeviceEntity where state <> :pending", String.class)
        .setParameter("pending", DeviceEntity.State.PENDING)
        .setMaxResults(1)
        .getResultList()
        .isEmpty();
  }

  public Optional<DeviceEntity> find(String id) {
    return Optional.ofNullable(entities.find(DeviceEntity.class, id));
  }

  public void noteUse(String deviceId, Instant time) {
    entities
        .createQuery(
            """
            update DeviceEntity set lastUsed = :time
            where id = :id and (lastUsed is null or lastUsed < :time)
            """)
        .setParameter("id", deviceId)
        .setParameter("time", time)
        .executeUpdate();
    entities
        .createQuery(
            "update DeviceEntity set idleSince = :time where id = :id and idleSince < :time")
        .setParameter("id", deviceId)
        .setParameter("time", time)
        .executeUpdate();
  }

  /** No device counts as having been idle before this time. */
  public void restartIdleTime(Instant time) {
    entities
        .createQuery("update DeviceEntity set idleSince = :time")
        .setParameter("time", time)
        .executeUpdate();
  }

  /** Active and pending devices that have not been used since then. */
  public List<DeviceEntity> idleSince(Instant time, int limit) {
    return entities
        .createQuery(
            "from DeviceEntity where state in :states and idleSince < :time", DeviceEntity.class)
        .setParameter("states", List.of(DeviceEntity.State.ACTIVE, DeviceEntity.State.PENDING))
        .setParameter("time", time)
        .setMaxResults(limit)
        .getResultList();
  }
}

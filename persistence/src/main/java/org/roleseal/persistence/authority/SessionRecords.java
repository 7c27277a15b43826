package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;

/** Sign-ins across users. */
@ApplicationScoped
public class SessionRecords {
  /** A sign-in with its device, if it has one. */
  public record Listed(SessionEntity signIn, @Nullable DeviceEntity device) {}

  private static final List<SessionEntity.State> PENDING =
      List.of(SessionEntity.State.LEFT, SessionEntity.State.BARRED);

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  @Inject private InstantSource clock;

  public Optional<SessionEntity> find(String id) {
    return Optional.ofNullable(entities.find(SessionEntity.class, id));
  }

  public SharedSession in(String sessionId) {
    return new SharedSession(
        entities
            .createQuery(
                "from SessionEntity where sessionId = :id order by id", SessionEntity.class)
            .setParameter("id", sessionId)
            .getResultList());
  }

  public List<SessionEntity> of(String userId) {
    return entities
        .createQuery("from SessionEntity where userId = :id", SessionEntity.class)
        .setParameter("id", userId)
        .getResultList();
  }

  /**
   * Those that go on, of one user or of all.
   *
   * @param after the user's name and the sign-in's id
   */
  public List<Listed> list(@Nullable String userId, List<String> after, int limit) {
    TypedQuery<Object[]> query =
        entities.createQuery(
            """
            select s, d from SessionEntity s left join DeviceEntity d on d.id = s.deviceId
            where s.state = :live and s.gone is null and (s.userName, s.id) > (:name, :id) %s
            order by s.userName, s.id
            """
                .formatted(userId == null ? "" : "and s.userId = :only"),
            Object[].class);
    if (userId != null) {
      query.setParameter("only", userId);
    }
    return query
        .setParameter("live", SessionEntity.State.LIVE)
        .setParameter("name", after.get(0))
        .setParameter("id", after.get(1))
        .setMaxResults(limit)
        .getResultList()
        .stream()
        .map(row -> new Listed((SessionEntity) row[0], (DeviceEntity) row[1]))
        .toList();
  }

  public SessionEntity add(SessionEntity signIn) {
    entities.persist(signIn);
    return signIn;
  }

  public SessionEntity add(Holdings holdings, SessionEntity signIn) {
    holdings.sessions().add(signIn);
    return add(signIn);
  }

  /** Ties a device to this sign-in or, if that has one already, to another like it. */
  public void attach(Holdings holdings, SessionEntity signIn, DeviceEntity device) {
    (signIn.deviceId() == null ? signIn : add(holdings, signIn.another(clock.instant())))
        .attach(device);
  }

  public void noteSeen(
      SessionEntity signIn, String userName, @Nullable String agent, Instant time) {
    entities
        .createQuery(
            """
            update SessionEntity set userName = :name, agent = :agent, lastSeen = :time
            where id = :id
            """)
        .setParameter("id", signIn.id())
        .setParameter("name", userName)
        .setParameter("agent", agent)
        .setParameter("time", time)
        .executeUpdate();
  }

  /**
   * Notes what Keycloak says of a sign-in, unless its state has changed since it was read.
   *
   * @param time when it was found not to have the session; null if it has it after all
   */
  public void noteGone(SessionEntity signIn, @Nullable Instant time) {
    entities
        .createQuery("update SessionEntity set gone = :time where id = :id and state = :state")
        .setParameter("id", signIn.id())
        .setParameter("state", signIn.state())
        .setParameter("time", time)
        .executeUpdate();
  }

  /** The ended sign-ins about which Keycloak has yet to be asked. */
  public List<SessionEntity> toEnd() {
    return entities
        .createQuery("from SessionEntity where state in :pending", SessionEntity.class)
        .setParameter("pending", PENDING)
        .getResultList();
  }

  /**
   * Notes that nothing is left to ask of Keycloak, unless it has been barred since it was read.
   *
   * @param gone when its session ended; null if that goes on for others
   */
  public void noteEnded(SessionEntity signIn, @Nullable Instant gone) {
    entities
        .createQuery(
            "update SessionEntity set state = :ended, gone = :gone where id = :id and state ="
                + " :read")
        .setParameter("id", signIn.id())
        .setParameter("read", signIn.state())
        .setParameter("ended", SessionEntity.State.ENDED)
        .setParameter("gone", gone)
        .executeUpdate();
  }

  /** The users with an ended sign-in for which Keycloak may still give tokens. */
  public List<String> usersWithBarsInUse() {
    return entities
        .createQuery(
            """
            select distinct userId from SessionEntity
            where state in :pending or (state = :ended and gone is null)
            """,
            String.class)
        .setParameter("pending", PENDING)
        .setParameter("ended", SessionEntity.State.ENDED)
        .getResultList();
  }

  /** Those who have a session that is believed to go on, but has not been seen since then. */
  public List<Named> usersUnseenSince(Instant time) {
    return entities
        .createQuery(
            """
            select userId, max(userName) from SessionEntity
            where gone is null and lastSeen < :time group by userId
            """,
            Object[].class)
        .setParameter("time", time)
        .getResultList()
        .stream()
        .map(row -> new Named((String) row[0], (String) row[1]))
        .toList();
  }

  public void forgetGoneBefore(Instant time) {
    entities
        .createQuery("delete from SessionEntity where gone < :time and state not in :pending")
        .setParameter("time", time)
        .setParameter("pending", PENDING)
        .executeUpdate();
  }
}

package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.stream.Gatherers;
import org.roleseal.persistence.authority.UserEntity.Presence;

/** The users whom the directory has ceased to show. */
@ApplicationScoped
public class AbsenceRecords {
  private static final int IDS_PER_QUERY = 500;

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  public List<UserEntity> absent() {
    return entities
        .createQuery("from UserEntity where presence = :absent", UserEntity.class)
        .setParameter("absent", Presence.ABSENT)
        .getResultList();
  }

  /** The next, by id, of those who are absent or were joined to a new id after that time. */
  public List<UserEntity> absentOrJoined(Instant since, String afterId, int limit) {
    return entities
        .createQuery(
            """
            from UserEntity where id > :after
              and (presence = :absent or (successor is not null and suspendedSince > :since)) order by id
            """,
            UserEntity.class)
        .setParameter("after", afterId)
        .setParameter("absent", Presence.ABSENT)
        .setParameter("since", since)
        .setMaxResults(limit)
        .getResultList();
  }

  /** The ids that were joined to any of these. */
  public List<String> joinedTo(List<String> userIds) {
    return userIds.stream()
        .gather(Gatherers.windowFixed(IDS_PER_QUERY))
        .flatMap(
            ids ->
                entities
                    .createQuery("select id from UserEntity where successor in :ids", String.class)
                    .setParameter("ids", ids)
                    .getResultList()
                    .stream())
        .toList();
  }

  /** Of the users who came into this state at that time or later. */
  public long countSince(Presence presence, Instant time) {
    return entities
        .createQuery(
            "select count(*) from UserEntity where presence = :presence and suspendedSince >="
                + " :time",
            Long.class)
        .setParameter("presence", presence)
        .setParameter("time", time)
        .getSingleResult();
  }

  /** Counts all users who are not deleted. */
  public long countKnown() {
    return entities
        .createQuery("select count(*) from UserEntity where presence <> :deleted", Long.class)
        .setParameter("deleted", Presence.DELETED)
        .getSingleResult();
  }

  /** Some of the users in the directory whose LDAP entry has not been asked for. */
  public List<String> withUnreadEntry(int limit) {
    return entities
        .createQuery(
            "select id from UserEntity where ldapEntry is null and presence in :there",
            String.class)
        .setParameter("there", List.of(Presence.ENABLED, Presence.DISABLED))
        .setMaxResults(limit)
        .getResultList();
  }
}

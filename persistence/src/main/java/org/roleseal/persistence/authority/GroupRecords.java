package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.roleseal.crypto.naming.RoleId;

/** Mapped groups and their members. */
@ApplicationScoped
public class GroupRecords {
  private static final int IDS_PER_QUERY = 500;

  /** One user's place in one mapped group. */
  public record Seat(String groupId, String userId) {}

  /** A user as they were last seen in the directory. */
  public record KnownUser(String id, String name, UserEntity.Presence presence) {}

  /** A mapping that applies to a user. */
  public record Source(String userId, MappingEntity mapping) {}

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  public List<MappingEntity> mappings() {
    return entities.createQuery("from MappingEntity", MappingEntity.class).getResultList();
  }

  public List<MappingEntity> mappingsTo(Set<RoleId> roles) {
    return entities
        .createQuery("from MappingEntity where roleId in :roles order by path", MappingEntity.class)
        .setParameter("roles", RoleRecords.values(roles))
        .getResultList();
  }

  public void add(MappingEntity mapping) {
    entities.persist(mapping);
  }

  /** Also forgets the members of a group that then gives no role. */
  public void remove(Predicate<MappingEntity> which) {
    mappings().stream().filter(which).forEach(entities::remove);
    entities.flush();
    entities
        .createQuery(
            "delete from GroupMemberEntity where groupId not in (select m.groupId from"
                + " MappingEntity m)")
        .executeUpdate();
  }

  public List<KnownUser> users() {
    return entities
        .createQuery("select id, name, presence from UserEntity", KnownUser.class)
        .getResultList();
  }

  public List<Seat> seats() {
    return entities
        .createQuery("select groupId, userId from GroupMemberEntity", Seat.class)
        .getResultList();
  }

  public long countMembers(String groupId) {
    return entities
        .createQuery("select count(*) from GroupMemberEntity where groupId = :id", Long.class)
        .setParameter("id", groupId)
        .getSingleResult();
  }

  /** Doing it twice does no harm. */
  public void reseat(Set<Seat> joined, Set<Seat> left) {
    Set<Seat> missing = new HashSet<>(joined);
    List<String> users =
        Stream.concat(joined.stream(), left.stream()).map(Seat::userId).distinct().toList();
    for (GroupMemberEntity member :
        ofUsers("from GroupMemberEntity where userId in :ids", users, GroupMemberEntity.class)) {
      missing.remove(member.seat());
      if (left.contains(member.seat())) {
        entities.remove(member);
      }
    }
    missing.forEach(seat -> entities.persist(new GroupMemberEntity(seat)));
  }

  /** The mappings of the groups that each of these users is in. */
  public Map<String, List<MappingEntity>> mappingsOf(Collection<String> userIds) {
    String query =
        """
        select s.userId, m from GroupMemberEntity s join MappingEntity m on m.groupId = s.groupId
        where s.userId in :ids order by m.path
        """;
    return ofUsers(query, userIds, Source.class).stream()
        .collect(
            Collectors.groupingBy(
                Source::userId, Collectors.mapping(Source::mapping, Collectors.toList())));
  }

  /** The users, revoked ones aside, who lack a role that one of their groups gives. */
  public List<String> usersOwedRoles() {
    return entities
        .createQuery(
            """
            select distinct s.userId from GroupMemberEntity s
              join MappingEntity m on m.groupId = s.groupId join UserEntity u on u.id = s.userId
            where u.revoked = false and not exists (select 1 from GrantEntity g
              where g.userId = s.userId and g.roleId = m.roleId and g.fromGroup = true)
            """,
            String.class)
        .getResultList();
  }

  public List<String> holdersFromGroups(RoleId role) {
    return entities
        .createQuery(
            "select userId from GrantEntity where roleId = :role and fromGroup = true",
            String.class)
        .setParameter("role", role.value())
        .getResultList();
  }

  private <T> List<T> ofUsers(String query, Collection<String> userIds, Class<T> type) {
    return userIds.stream()
        .distinct()
        .gather(Gatherers.windowFixed(IDS_PER_QUERY))
        .flatMap(
            ids ->
                entities.createQuery(query, type).setParameter("ids", ids).getResultList().stream())
        .toList();
  }
}

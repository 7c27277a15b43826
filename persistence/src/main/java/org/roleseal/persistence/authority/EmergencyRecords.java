package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.naming.RoleId;

/** The rules of emergency access, and each time that it was taken. */
@ApplicationScoped
public class EmergencyRecords {
  /** An emergency with its taker and its role. */
  public record Row(EmergencyEntity emergency, UserEntity user, RoleEntity role) {}

  /** A rule with its two roles. */
  public record Rule(EmergencyRuleEntity rule, RoleEntity role, RoleEntity eligible) {}

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  public List<Rule> rules() {
    return entities
        .createQuery(
            "select x, r, e from EmergencyRuleEntity x join RoleEntity r on r.id = x.roleId"
                + " join RoleEntity e on e.id = x.eligibleId",
            Rule.class)
        .getResultList();
  }

  public Optional<Rule> rule(RoleId role, RoleId eligible) {
    return rules().stream()
        .filter(one -> one.rule().role().equals(role) && one.rule().eligible().equals(eligible))
        .findAny();
  }

  public void add(EmergencyRuleEntity rule) {
    entities.persist(rule);
  }

  public void remove(EmergencyRuleEntity rule) {
    entities.remove(rule);
  }

  public void add(EmergencyEntity emergency) {
    entities.persist(emergency);
  }

  public Optional<Row> find(String id) {
    return where("e.id = :id").setParameter("id", id).getResultList().stream().findAny();
  }

  public List<Row> all(Sight sight) {
    return sight.bind(where(sight.condition())).getResultList();
  }

  public List<Row> unreviewed(Sight sight) {
    return sight.bind(where("e.reviewed is null and " + sight.condition())).getResultList();
  }

  public List<Row> running(Instant now) {
    return where("e.until > :now").setParameter("now", now).getResultList();
  }

  public long countTakenSince(String userId, Instant time) {
    return entities
        .createQuery(
            "select count(*) from EmergencyEntity where userId = :user and taken > :time",
            Long.class)
        .setParameter("user", userId)
        .setParameter("time", time)
        .getSingleResult();
  }

  /** One that nobody has reviewed is never forgotten. */
  public void forgetReviewedBefore(Instant time) {
    entities
        .createQuery("delete from EmergencyEntity where reviewed < :time and until < :time")
        .setParameter("time", time)
        .executeUpdate();
  }

  private TypedQuery<Row> where(String condition) {
    return entities.createQuery(
        "select e, u, r from EmergencyEntity e join UserEntity u on u.id = e.userId"
            + " join RoleEntity r on r.id = e.roleId where "
            + condition,
        Row.class);
  }
}

package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Requests for roles and spaces. */
@ApplicationScoped
public class RequestRecords {
  /** A request with its asker and its role. */
  public record Row(RequestEntity request, UserEntity user, RoleEntity role) {}

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  public void add(RequestEntity request) {
    entities.persist(request);
  }

  public Optional<Row> find(String id) {
    return where("q.id = :id").setParameter("id", id).getResultList().stream().findAny();
  }

  public List<Row> pending(Sight sight) {
    return sight.bind(where("q.closed is null and " + sight.condition())).getResultList();
  }

  public List<Row> closed(Sight sight) {
    return sight.bind(where("q.closed is not null and " + sight.condition())).getResultList();
  }

  /** All that are kept of one user's. */
  public List<Row> of(String userId) {
    return where("q.userId = :user").setParameter("user", userId).getResultList();
  }

  public void forgetClosedBefore(Instant time) {
    entities
        .createQuery("delete from RequestEntity where closed < :time")
        .setParameter("time", time)
        .executeUpdate();
  }

  private TypedQuery<Row> where(String condition) {
    return entities.createQuery(
        "select q, u, r from RequestEntity q join UserEntity u on u.id = q.userId"
            + " join RoleEntity r on r.id = q.roleId where "
            + condition,
        Row.class);
  }
}

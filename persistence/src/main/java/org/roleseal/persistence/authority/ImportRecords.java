package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.Query;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.crypto.naming.RoleId;

/** Imports of members, with their steps. */
@ApplicationScoped
public class ImportRecords {
  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  public void add(ImportEntity job) {
    entities.persist(job);
  }

  public void add(ImportStepEntity step) {
    entities.persist(step);
  }

  public Optional<ImportEntity> find(String id) {
    return Optional.ofNullable(entities.find(ImportEntity.class, id));
  }

  /** Those that are accepted and not finished, oldest first. */
  public List<ImportEntity> underWay() {
    return entities
        .createQuery(
            "from ImportEntity where accepted and done < steps order by began", ImportEntity.class)
        .getResultList();
  }

  public List<ImportEntity> all() {
    return entities.createQuery("from ImportEntity", ImportEntity.class).getResultList();
  }

  public List<ImportStepEntity> nextSteps(ImportEntity job, int limit) {
    return entities
        .createQuery(
            "from ImportStepEntity where importId = :id and stepNumber >= :from"
                + " and stepNumber < :to order by importId, stepNumber",
            ImportStepEntity.class)
        .setParameter("id", job.id())
        .setParameter("from", job.done())
        .setParameter("to", job.done() + limit)
        .getResultList();
  }

  /** Whether an import that is under way has yet to give this user this role. */
  public boolean willGrant(String userId, RoleId role) {
    return underWay().stream()
        .anyMatch(
            job ->
                !givingSteps("select stepNumber from ImportStepEntity", job, userId, role)
                    .getResultList()
                    .isEmpty());
  }

  /** Keeps the import from giving this user this role or, if none is named, any. */
  public void leaveOut(ImportEntity job, String userId, @Nullable RoleId role) {
    givingSteps("update ImportStepEntity set leftOut = true", job, userId, role).executeUpdate();
  }

  /** The numbers of the steps that are left out. */
  public List<Integer> leftOut(String id) {
    return entities
        .createQuery(
            "select stepNumber from ImportStepEntity where importId = :id and leftOut"
                + " order by stepNumber",
            Integer.class)
        .setParameter("id", id)
        .getResultList();
  }

  public void removeSteps(String id, int from, int to) {
    entities
        .createQuery(
            "delete from ImportStepEntity where importId = :id and stepNumber >= :from"
                + " and stepNumber < :to")
        .setParameter("id", id)
        .setParameter("from", from)
        .setParameter("to", to)
        .executeUpdate();
  }

  /** Removes an import, which must have no steps left. */
  public void remove(String id) {
    entities
        .createQuery("delete from ImportEntity where id = :id")
        .setParameter("id", id)
        .executeUpdate();
  }

  /** A statement on the steps that are still to come, other than revocations. */
  private Query givingSteps(
      String statement, ImportEntity job, String userId, @Nullable RoleId role) {
    Query query =
        entities
            .createQuery(
                statement
                    + " where importId = :id and userId = :user and stepNumber >= :done"
                    + " and kind <> :revoke and not leftOut"
                    + (role == null ? "" : " and roleId = :role"))
            .setParameter("id", job.id())
            .setParameter("user", userId)
            .setParameter("done", job.done())
            .setParameter("revoke", ImportChange.Kind.REVOKE);
    return role == null ? query : query.setParameter("role", role.value());
  }
}

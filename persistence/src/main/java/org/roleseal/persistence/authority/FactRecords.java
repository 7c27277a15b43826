package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.RoleId;

/** The authority's history of access. Writing it needs the organisation's lock. */
@ApplicationScoped
public class FactRecords {
  private static final int KEYS_PER_QUERY = 500;
  private static final String SELECT =
      "select f.id, f.scope, f.kind, f.roleId, f.detail, f.ends, f.since, f.closed from FactEntity"
          + " f where ";
  private static final String OVERLAPS =
      "f.since < :until and (f.closed is null or f.closed > :since) and (f.ends is null or f.ends >"
          + " :since)";

  /** A fact as it is stored. */
  public record Row(long id, Fact fact, Instant since, @Nullable Instant closed) {}

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  /**
   * Makes these the only facts of these scopes from now on. No query here flushes, as that would
   * look through all that a large change has loaded; so flush between two calls.
   */
  public void replace(Collection<String> scopes, Set<Fact> today, Instant now) {
    Set<Fact> begun = new LinkedHashSet<>(today);
    for (List<String> some : windows(scopes)) {
      List<Long> ended = new ArrayList<>();
      for (Row row :
          rows(select("f.scope in :scopes and f.closed is null").setParameter("scopes", some))) {
        if (!begun.remove(row.fact())) {
          ended.add(row.id());
        }
      }
      windows(ended).forEach(ids -> close(ids, now));
    }
    long id = begun.isEmpty() ? 0 : lastId();
    for (Fact fact : begun) {
      entities.persist(new FactEntity(++id, fact, micros(now), null));
    }
  }

  /** Adds a fact that is over already. */
  public void add(Fact fact, Instant since, Instant until) {
    entities.persist(new FactEntity(lastId() + 1, fact, micros(since), micros(until)));
    entities.flush();
  }

  public void close(List<Long> ids, Instant now) {
    entities
        .createQuery("update FactEntity set closed = :now where id in :ids")
        .setFlushMode(FlushModeType.COMMIT)
        .setParameter("now", micros(now))
        .setParameter("ids", ids)
        .executeUpdate();
  }

  /** The stretches that are not known, oldest first. */
  public List<Row> unknown() {
    return rows(select("f.scope = :scope order by f.id").setParameter("scope", Fact.UNKNOWN));
  }

  /** The facts of these scopes that held at any time in a period. */
  public List<Row> within(Collection<String> scopes, Instant since, Instant until) {
    return windows(scopes).stream()
        .flatMap(
            some ->
                rows(
                    select("f.scope in :scopes and " + OVERLAPS)
                        .setParameter("scopes", some)
                        .setParameter("since", since)
                        .setParameter("until", until))
                    .stream())
        .toList();
  }

  /** Whether a recovery key was set at any time before this. */
  public boolean hadRecoveryKey(Instant until) {
    return !select("f.scope = :scope and f.kind = :kind and f.since < :until")
        .setParameter("scope", Fact.BOARD)
        .setParameter("kind", Fact.Kind.RECOVERY_KEY)
        .setParameter("until", until)
        .setMaxResults(1)
        .getResultList()
        .isEmpty();
  }

  /**
   * Those who held any of these roles at any time in a period, in order, after this name key and
   * id.
   */
  public List<UserEntity> holders(
      Set<RoleId> roles, Instant since, Instant until, List<String> after, int limit) {
    return entities
        .createQuery(
            """
            from UserEntity u where u.nameKey >= :name and (u.nameKey, u.id) > (:name, :id)
              and u.id in (select f.scope from FactEntity f where f.roleId in :roles and f.kind = :holds and %s)
            order by u.nameKey, u.id
            """
                .formatted(OVERLAPS),
            UserEntity.class)
        .setParameter("name", after.getFirst())
        .setParameter("id", after.getLast())
        .setParameter("roles", RoleRecords.values(roles))
        .setParameter("holds", Fact.Kind.HOLDS)
        .setParameter("since", since)
        .setParameter("until", until)
        .setMaxResults(limit)
        .getResultList();
  }

  private long lastId() {
    return entities
        .createQuery("select coalesce(max(id), 0) from FactEntity", Long.class)
        .setFlushMode(FlushModeType.COMMIT)
        .getSingleResult();
  }

  private TypedQuery<Object[]> select(String condition) {
    return entities
        .createQuery(SELECT + condition, Object[].class)
        .setFlushMode(FlushModeType.COMMIT);
  }

  private static List<Row> rows(TypedQuery<Object[]> query) {
    return query.getResultList().stream()
        .map(
            row ->
                new Row(
                    (Long) row[0],
                    new Fact(
                        (String) row[1],
                        (Fact.Kind) row[2],
                        new RoleId((Long) row[3]),
                        (String) row[4],
                        (Instant) row[5]),
                    (Instant) row[6],
                    (Instant) row[7]))
        .toList();
  }

  private static <T> List<List<T>> windows(Collection<T> keys) {
    return keys.stream().gather(Gatherers.windowFixed(KEYS_PER_QUERY)).toList();
  }

  private static Instant micros(Instant time) {
    return time.truncatedTo(ChronoUnit.MICROS);
  }
}

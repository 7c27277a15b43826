package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.roleseal.crypto.Bytes;

/**
 * The spaces' trees. Each query is shaped for one index, and orders by all of its columns, so that
 * its cost does not grow with the space.
 */
@ApplicationScoped
public class EntryRecords {
  /** More than a space can take, and few enough for a browser's numbers. */
  private static final long CHANGES_PER_MILLI = 1000;

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** In a transaction that changes the space, call it only after {@link #lock}. */
  public Optional<TreeEntity> tree(String spaceId) {
    return Optional.ofNullable(entities.find(TreeEntity.class, spaceId));
  }

  /** Puts one space's changes in an order. */
  public Optional<TreeEntity> lock(String spaceId) {
    return Optional.ofNullable(
        entities.find(TreeEntity.class, spaceId, LockModeType.PESSIMISTIC_WRITE));
  }

  /**
   * The number of a locked space's next change. Numbers rise with the clock, so none that a restore
   * has lost is given again.
   */
  public long nextChange(TreeEntity tree, Instant now) {
    long last = tree.lastChange();
    long next = Math.max(last + 1, now.toEpochMilli() * CHANGES_PER_MILLI);
    if (next > last + 1) {
      entities.persist(new GapEntity(tree.spaceId(), last, next));
    }
    tree.advanceTo(next);
    return next;
  }

  /** Whether a change has had this number, as far as this database knows. True for 0. */
  public boolean hasHadChange(String spaceId, long number) {
    long last = tree(spaceId).map(TreeEntity::lastChange).orElse(0L);
    if (number >= last) {
      return number == last;
    }
    return entities
        .createQuery(
            """
            select lastChange from GapEntity where spaceId = :space and nextChange > :number
            order by spaceId, nextChange
            """,
            Long.class)
        .setParameter("space", spaceId)
        .setParameter("number", number)
        .setMaxResults(1)
        .getResultList()
        .stream()
        .allMatch(beforeGap -> number <= beforeGap);
  }

  public Optional<EntryEntity> find(String spaceId, String id) {
    return Optional.ofNullable(entities.find(EntryEntity.class, id))
        .filter(entry -> entry.spaceId().equals(spaceId));
  }

  /** Those of these ids that a space has, or an entry of any space. */
  public List<String> takenAmong(List<String> ids) {
    return Stream.of("select id from EntryEntity", "select id from TreeEntity")
        .map(select -> entities.createQuery(select + " where id in :ids", String.class))
        .flatMap(query -> query.setParameter("ids", Keys.bound(ids)).getResultList().stream())
        .toList();
  }

  public void add(EntryEntity entry) {
    entities.persist(entry);
  }

  public List<EntryEntity> withIds(String spaceId, List<String> ids) {
    return among(spaceId, "id", ids);
  }

  /** They may be below a removed folder. */
  public List<EntryEntity> withTags(String spaceId, List<Bytes> tags) {
    return among(spaceId, "tag", tags.stream().map(Bytes::hex).toList());
  }

  private List<EntryEntity> among(String spaceId, String field, List<String> keys) {
    if (keys.isEmpty()) {
      return List.of();
    }
    return query("e." + field + " in :keys")
        .setParameter("keys", Keys.bound(keys))
        .getResultList()
        .stream()
        .filter(entry -> entry.spaceId().equals(spaceId))
        .toList();
  }

  public List<EntryEntity> children(
      String parentId, EntryEntity.State state, String afterId, int limit) {
    return query(
            "e.parentId = :parent and e.state = :state and e.id > :after"
                + " order by e.parentId, e.state, e.id")
        .setParameter("parent", parentId)
        .setParameter("state", state)
        .setParameter("after", afterId)
        .setMaxResults(limit)
        .getResultList();
  }

  /** The next ids of those in a folder or in its part of the bin, and whether each is a folder. */
  public SortedMap<String, Boolean> unpurgedChildren(String parentId, String afterId, int limit) {
    SortedMap<String, Boolean> children = new TreeMap<>();
    entities
        .createQuery(
            "select id, folder from EntryEntity where parentId = :parent and state in :states and"
                + " id > :after order by id",
            Object[].class)
        .setParameter("parent", parentId)
        .setParameter("states", List.of(EntryEntity.State.PRESENT, EntryEntity.State.REMOVED))
        .setParameter("after", afterId)
        .setMaxResults(limit)
        .getResultList()
        .forEach(row -> children.put((String) row[0], (Boolean) row[1]));
    return children;
  }

  /** Any child that is not purged, and may have so many levels below it or more. */
  public Optional<EntryEntity> childOfHeight(String parentId, int levels) {
    return query("e.parentId = :parent and e.height >= :levels and e.state not in :purged")
        .setParameter("parent", parentId)
        .setParameter("levels", levels)
        .setParameter("purged", List.of(EntryEntity.State.EMPTYING, EntryEntity.State.PURGED))
        .setMaxResults(1)
        .getResultList()
        .stream()
        .findAny();
  }

  public List<EntryEntity> changedAfter(String spaceId, long change, int limit) {
    return query(
            "e.spaceId = :space and e.changeNumber > :after order by e.spaceId, e.changeNumber")
        .setParameter("space", spaceId)
        .setParameter("after", change)
        .setMaxResults(limit)
        .getResultList();
  }

  public List<EntryEntity> inState(
      String spaceId, EntryEntity.State state, String afterId, int limit) {
    return query(
            "e.state = :state and e.spaceId = :space and e.id > :after"
                + " order by e.state, e.spaceId, e.id")
        .setParameter("state", state)
        .setParameter("space", spaceId)
        .setParameter("after", afterId)
        .setMaxResults(limit)
        .getResultList();
  }

  /** Some entries of any space whose time in the bin is over. */
  public List<EntryEntity> due(Instant now, int limit) {
    return query("e.keptUntil <= :now order by e.keptUntil")
        .setParameter("now", now)
        .setMaxResults(limit)
        .getResultList();
  }

  /** The spaces in which a purge is under way. */
  public List<String> spacesBeingEmptied() {
    return entities
        .createQuery(
            "select distinct e.spaceId from EntryEntity e where e.state = :state", String.class)
        .setParameter("state", EntryEntity.State.EMPTYING)
        .getResultList();
  }

  private TypedQuery<EntryEntity> query(String conditions) {
    return entities.createQuery("from EntryEntity e where " + conditions, EntryEntity.class);
  }
}

package org.roleseal.persistence.audit;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.crypto.naming.RoleId;

/** The conditions of one listing of a chain. */
public final class RecordSearch {
  private final List<String> conditions = new ArrayList<>();
  private final Map<String, Object> values = new HashMap<>();

  private @Nullable Long before;

  /** Newest first. */
  public RecordSearch before(long number) {
    before = number;
    return where("r.recordNumber >= :lowest and r.recordNumber < :before", Map.of());
  }

  public RecordSearch after(long number) {
    return where("r.recordNumber > :after", Map.of("after", number));
  }

  public RecordSearch through(long number) {
    return where("r.recordNumber <= :through", Map.of("through", number));
  }

  RecordSearch numbered(Collection<Long> numbers) {
    return where("r.recordNumber in :numbers", Map.of("numbers", numbers));
  }

  RecordSearch kinds(List<String> kinds) {
    return where("r.kind in :kinds", Map.of("kinds", kinds));
  }

  /** Any of these kinds, where a translation is an open by a partner's reader. */
  public RecordSearch ofKinds(Set<AuditKind> wanted) {
    Set<AuditKind> all = new HashSet<>(wanted);
    if (all.contains(AuditKind.OPEN)) {
      all.add(AuditKind.TRANSLATION);
    }
    return kinds(all.stream().map(AuditKind::word).toList());
  }

  /**
   * Whoever had this name at the time, here or at a partner, and whatever those with these ids were
   * called.
   */
  public RecordSearch user(String name, Collection<String> ids) {
    return person("person", name, ids, List.of("r.actor", "r.subject"));
  }

  /** As {@link #user}, but only where they acted. */
  public RecordSearch actor(String name, Collection<String> ids) {
    return person("actor", name, ids, List.of("r.actor"));
  }

  private RecordSearch person(
      String parameter, String name, Collection<String> ids, List<String> fields) {
    NamePart whole = new NamePart(parameter, "/" + name + NamePart.END);
    values.put(parameter + "Ids", ids);
    return where(
        fields.stream()
            .map(
                field ->
                    "%sId in :%sIds or %s".formatted(field, parameter, whole.isIn(field + "Name")))
            .collect(Collectors.joining(" or ")),
        whole.values());
  }

  /**
   * Selects a file's records by an id, a folder or a part of a name. It follows a file through its
   * renamings, and to the records that could tell it only by its capsule.
   */
  public RecordSearch file(String text) {
    boolean folder = text.endsWith("/") && !text.startsWith("/");
    NamePart part = new NamePart("file", folder ? "/" + text : text);
    values.put("file", text);
    return where(
        """
        r.fileId = :file or r.capsule = :file or %1$s
        or r.fileId in (select o.fileId from RecordEntity o where o.fileId <> '' and %2$s)
        or (r.fileId is null and r.capsule in (select o.capsule from RecordEntity o
          where o.partnerId is not null and (o.fileId = :file or %2$s)))
        """
            .formatted(part.isIn("r.fileName"), part.isIn("o.fileName")),
        part.values());
  }

  /** Selects the records of a space, and of all that is or was in it. */
  public RecordSearch space(SpaceMention space) {
    return where(
        "r.fileId = :space or r.fileName like :inSpace",
        Map.of("space", space.spaceId(), "inSpace", space + "/%"));
  }

  public RecordSearch role(RoleId role) {
    return where(
        "r.roles like :firstRole or r.roles like :laterRole",
        Map.of("firstRole", role + " %", "laterRole", "%\n" + role + " %"));
  }

  public RecordSearch since(Instant time) {
    return where("r.recorded >= :since", Map.of("since", time));
  }

  public RecordSearch until(Instant time) {
    return where("r.recorded < :until", Map.of("until", time));
  }

  /**
   * Selects what the gateway shows to someone who is no auditor: the opens and refusals of files
   * that they own, or owned at the time, and all records of the spaces that they manage.
   */
  public RecordSearch shownTo(String userId, Collection<String> managedSpaces) {
    return where(
        """
        (coalesce(r.attempt, r.kind) in :opens and (r.subjectId = :owner
          or r.fileId in (select f.id from FileEntity f where f.ownerId = :owner)))
        or substring(r.fileName, 1, :mentionLength) in :managed
        """,
        Map.of(
            "opens",
            List.of(AuditKind.OPEN.word(), AuditKind.TRANSLATION.word()),
            "owner",
            userId,
            "mentionLength",
            SpaceMention.OWN_SPACE_LENGTH,
            "managed",
            managedSpaces.stream().map(id -> SpaceMention.of(id).toString()).toList()));
  }

  List<RecordEntity> run(EntityManager entities, int limit) {
    if (before == null) {
      return query(entities, "asc").setMaxResults(limit).getResultList();
    }
    // H2 walks no index backwards, so it reads all that is in range. The newest are tried first.
    long top = Math.min(before, lastNumber(entities) + 1);
    long cut = Math.max(0, top - limit);
    List<RecordEntity> found = new ArrayList<>(between(entities, cut, top, limit));
    if (found.size() < limit && cut > 0) {
      found.addAll(between(entities, 0, cut, limit - found.size()));
    }
    return found;
  }

  static long lastNumber(EntityManager entities) {
    return entities
        .createQuery("select coalesce(max(recordNumber), 0) from RecordEntity", Long.class)
        .getSingleResult();
  }

  private List<RecordEntity> between(EntityManager entities, long lowest, long top, int limit) {
    return query(entities, "desc")
        .setParameter("lowest", lowest)
        .setParameter("before", top)
        .setMaxResults(limit)
        .getResultList();
  }

  private TypedQuery<RecordEntity> query(EntityManager entities, String direction) {
    TypedQuery<RecordEntity> query =
        entities.createQuery(
            "from RecordEntity r where "
                + String.join(" and ", conditions)
                + " order by r.recordNumber "
                + direction,
            RecordEntity.class);
    values.forEach(query::setParameter);
    return query;
  }

  private RecordSearch where(String condition, Map<String, Object> parameters) {
    conditions.add("(" + condition + ")");
    values.putAll(parameters);
    return this;
  }
}

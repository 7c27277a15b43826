package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.roleseal.crypto.naming.RoleId;

/**
 * Lists stored files in the order of {@link FileFilter.Position}. Someone with thousands of roles
 * in reach mostly sees the very next names, so those are tried first, and the roles go into a query
 * only where that finds little.
 */
@ApplicationScoped
public class FileIndex {
  private static final int FEW_ROLES = 32;
  private static final int THOUSANDS = 2_000;

  private static final String NEXT_FILES =
      """
      from FileEntity e join fetch e.policy
      where e.id in (select f.id from FileEntity f where %s order by f.name, f.id limit :most)
      order by e.name, e.id
      """;

  private static final String NEXT_VERSIONS =
      """
      select e from VersionEntity e join fetch e.policy join FileEntity g on g.id = e.fileId
      where e.objectId in (select v.objectId from VersionEntity v, FileEntity f where %s
        order by f.name, f.id, v.version limit :most)
      order by g.name, g.id, e.version
      """;

  private static final String VERSION_IN_SIGHT =
      """
      (f.ownerId = :owner or (v.withdrawn = false and exists (select 1 from v.policy p
        where p.organisationId = :organisation and p.roleId in :roles)))
      """;

  private static final String ROLES_OF_VERSIONS =
      """
      select distinct p.roleId from VersionEntity v join v.policy p, FileEntity f
      where v.fileId = f.id and %s
      """;

  @Inject private FileRecords files;

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** Returns the matching files, with their policies loaded. */
  public List<FileEntity> search(FileFilter filter, int limit) {
    FileFilter.Sight sight = filter.sight();
    if (sight == null) {
      return next(conditions(filter), limit);
    }
    List<FileEntity> found = new ArrayList<>();
    FileFilter rest = filter;
    int window = limit + limit / 8;
    for (boolean promising = filter.isLookup() || sight.roles().size() > THOUSANDS; promising; ) {
      List<FileEntity> next = next(conditions(rest), window);
      List<FileEntity> seen = next.stream().filter(sight::includes).toList();
      found.addAll(seen);
      if (found.size() >= limit || next.size() < window) {
        return found.stream().limit(limit).toList();
      }
      rest = rest.from(next.getLast().position());
      promising = seen.size() * 4 >= window;
    }
    found.addAll(ownedOrSealedTo(sight, rest, limit - found.size()));
    return found;
  }

  /** As {@link #search}, but each version is in sight or not by its own policy. */
  public List<VersionEntity> searchVersions(FileFilter filter, long from, int limit) {
    FileConditions where = new FileConditions(filter);
    where.and("v.fileId = f.id and v.version >= :first", Map.of("first", from));
    FileFilter.Sight sight = filter.sight();
    if (sight != null) {
      where.and(
          VERSION_IN_SIGHT,
          Map.of(
              "owner", Objects.requireNonNullElse(sight.ownerId(), ""),
              "organisation", sight.organisation().toString(),
              "roles", bound(rolesThatMatter(filter, sight))));
    }
    FileFilter.Position after = filter.after();
    if (after != null) {
      where.and(
          "(f.name > :afterName or f.id > :afterId or (f.id = :afterId and v.version > :after))",
          Map.of("afterId", after.id(), "after", after.version()));
    }
    return where
        .in(entities, NEXT_VERSIONS, VersionEntity.class)
        .setParameter("most", limit)
        .getResultList();
  }

  /** Two queries, since with an "or" the database could use the index of neither. */
  private List<FileEntity> ownedOrSealedTo(FileFilter.Sight sight, FileFilter filter, int limit) {
    Map<String, FileEntity> found = new HashMap<>();
    if (sight.ownerId() != null) {
      FileConditions owned = conditions(filter);
      owned.and("f.ownerId = :owner", Map.of("owner", sight.ownerId()));
      next(owned, limit).forEach(file -> found.put(file.id(), file));
    }
    if (!sight.roles().isEmpty()) {
      sealedTo(sight, filter, limit).forEach(file -> found.put(file.id(), file));
    }
    return found.values().stream()
        .sorted(Comparator.comparing(FileEntity::position))
        .limit(limit)
        .toList();
  }

  /** At least so many files, in no order, unless there are no more. */
  private List<FileEntity> sealedTo(FileFilter.Sight sight, FileFilter filter, int limit) {
    List<FileEntity> found = new ArrayList<>();
    FileFilter rest = filter;
    for (boolean again = false; ; again = true) {
      List<FileFilter.Position> next = new NamesByRole(sight, rest).first(entities, limit, again);
      Set<FileFilter.Position> listed = Set.copyOf(next);
      // A file may have been renamed, removed or shared again since.
      files.withPolicies(listed.stream().map(FileFilter.Position::id).toList()).stream()
          .filter(file -> !file.isBinned() && listed.contains(file.position()))
          .filter(sight::includes)
          .forEach(found::add);
      if (found.size() >= limit || next.size() < limit) {
        return found;
      }
      rest = rest.from(next.getLast());
    }
  }

  private Collection<RoleId> rolesThatMatter(FileFilter filter, FileFilter.Sight sight) {
    if (!filter.isLookup() || sight.roles().size() <= FEW_ROLES) {
      return sight.roles();
    }
    return new FileConditions(filter)
        .in(entities, ROLES_OF_VERSIONS, Long.class).getResultList().stream()
            .map(RoleId::new)
            .filter(sight.roles()::contains)
            .toList();
  }

  private List<FileEntity> next(FileConditions where, int limit) {
    return where
        .in(entities, NEXT_FILES, FileEntity.class)
        .setParameter("most", limit)
        .getResultList();
  }

  private static FileConditions conditions(FileFilter filter) {
    FileConditions where = new FileConditions(filter);
    if (filter.after() != null) {
      where.and("(f.name > :afterName or f.id > :afterId)", Map.of("afterId", filter.after().id()));
    }
    return where;
  }

  private static Object bound(Collection<RoleId> roles) {
    return Keys.bound(roles.stream().map(RoleId::value).toList());
  }
}

package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;

/** The versions in a space whose headers name other roles than the space has today. */
@ApplicationScoped
public class PendingRecords {
  private static final String PENDING =
      """
      v.recalledByOwner = false and v.recalledByAdministrator = false
        and ((select count(*) from v.policy q) <> :roles
          or (select count(*) from v.policy p where %s) <> :roles)
      """;
  private static final String FILES =
      """
      select f.id from FileEntity f where f.spaceId = :space and f.id >= :file
        and exists (select 1 from VersionEntity v where v.fileId = f.id and %s)
      order by f.spaceId, f.id
      """;
  private static final String VERSIONS =
      """
      select v.objectId from VersionEntity v
      where v.fileId in :ids and (v.fileId > :file or v.version > :version) and %s
      order by v.fileId, v.version
      """;

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** By file id and version, with those in the bin. A recalled one has no reader to wait for it. */
  public List<VersionEntity> after(
      String spaceId, Policy today, String fileId, long version, int limit) {
    List<String> files =
        query(FILES, today)
            .setParameter("space", spaceId)
            .setParameter("file", fileId)
            // The first of them may have no version left.
            .setMaxResults(limit + 1)
            .getResultList();
    if (files.isEmpty()) {
      return List.of();
    }
    return withPolicies(
        query(VERSIONS, today)
            .setParameter("ids", Keys.bound(files))
            .setParameter("file", fileId)
            .setParameter("version", version)
            .setMaxResults(limit)
            .getResultList());
  }

  private List<VersionEntity> withPolicies(List<String> objectIds) {
    return entities
        .createQuery(
            "from VersionEntity v join fetch v.policy where v.objectId in :ids",
            VersionEntity.class)
        .setParameter("ids", Keys.bound(objectIds))
        .getResultList();
  }

  private TypedQuery<String> query(String text, Policy today) {
    List<OrganisationId> organisations = List.copyOf(today.roles().keySet());
    String named =
        IntStream.range(0, organisations.size())
            .mapToObj(i -> "(p.organisationId = :at" + i + " and p.roleId in :named" + i + ")")
            .collect(Collectors.joining(" or "));
    TypedQuery<String> query =
        entities.createQuery(text.replace("%s", PENDING.replace("%s", named)), String.class);
    for (int i = 0; i < organisations.size(); i++) {
      OrganisationId id = organisations.get(i);
      query.setParameter("at" + i, id.toString());
      query.setParameter("named" + i, today.rolesIn(id).stream().map(RoleId::value).toList());
    }
    return query.setParameter("roles", today.roles().values().stream().mapToLong(Set::size).sum());
  }
}

package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;

/** Stored files that no role of this organisation reads. */
@ApplicationScoped
public class StrandedRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /**
   * The files outside the bin with a version that is sealed to a stranded role, and to no role of
   * the organisation but unread ones.
   */
  public long count(OrganisationId organisation, List<RoleId> stranded, List<RoleId> unread) {
    return entities
        .createQuery(
            """
            select count(distinct v.fileId) from VersionEntity v join v.policy p, FileEntity f
            where f.id = v.fileId and f.name is not null and v.withdrawn = false
              and p.organisationId = :organisation and p.roleId in :stranded
              and not exists (select 1 from v.policy q
                where q.organisationId = :organisation and q.roleId not in :unread)
            """,
            Long.class)
        .setParameter("organisation", organisation.toString())
        .setParameter("stranded", stranded.stream().map(RoleId::value).toList())
        .setParameter("unread", unread.stream().map(RoleId::value).toList())
        .getSingleResult();
  }
}

package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;

/** Finds names by the records of capsules and recalls, which outlive their files. */
@ApplicationScoped
public class RestrictedNames {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** Every name that this owner gave to a file of which a header was recalled, as a share does. */
  public List<String> of(String ownerId) {
    return entities
        .createQuery(
            """
            select distinct c.fileName from RecallEntity r
              join CapsuleEntity gone on gone.capsuleId = r.capsuleId
              join CapsuleEntity c on c.fileId = gone.fileId and c.version = gone.version
            where c.ownerId = :owner and c.fileName <> ''
            """,
            String.class)
        .setParameter("owner", ownerId)
        .getResultList();
  }
}

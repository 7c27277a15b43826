package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Objects;

/** How many sealed bytes a user keeps here. */
@ApplicationScoped
public class UsageRecords {
  private static final String VERSIONS =
      "select sum(v.sealedLength) from VersionEntity v, FileEntity f"
          + " where v.fileId = f.id and f.ownerId = :owner and f.keptUntil ";

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  public long stored(String ownerId) {
    return sum(VERSIONS + "is null", ownerId);
  }

  public long binned(String ownerId) {
    return sum(VERSIONS + "is not null", ownerId);
  }

  public long uploading(String ownerId) {
    return sum(
        "select sum(reserved) from UploadEntity where ownerId = :owner and spaceId is null",
        ownerId);
  }

  public long uploadingTo(String spaceId) {
    return sum("select sum(reserved) from UploadEntity where spaceId = :owner", spaceId);
  }

  public List<String> uploads(String ownerId) {
    return entities
        .createQuery("select id from UploadEntity where ownerId = :owner", String.class)
        .setParameter("owner", ownerId)
        .getResultList();
  }

  private long sum(String query, String ownerId) {
    return Objects.requireNonNullElse(
        entities.createQuery(query, Long.class).setParameter("owner", ownerId).getSingleResult(),
        0L);
  }
}

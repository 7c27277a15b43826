package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.Bytes;

/**
 * The last stanza that a version's owner could open, if they shared it to roles that they do not
 * hold. It can be megabytes long, so it is no field of {@link VersionEntity}, which listings load.
 */
@ApplicationScoped
public class FormerStanzaRecords {
  private static final String IF_KEPT =
      " from file_version where object_id = :id and former_stanza is not null";

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** It is 0 if the version has none. */
  public long length(VersionEntity version) {
    return select("octet_length(former_stanza)", version)
        .map(length -> ((Number) length).longValue())
        .orElse(0L);
  }

  public Optional<Bytes> find(VersionEntity version) {
    return select("former_stanza", version).map(stanza -> Bytes.of((byte[]) stanza));
  }

  public void keep(VersionEntity version, Bytes stanza) {
    entities
        .createNativeQuery("update file_version set former_stanza = :stanza where object_id = :id")
        .setParameter("stanza", stanza.toArray())
        .setParameter("id", version.objectId())
        .executeUpdate();
  }

  public void forget(VersionEntity version) {
    entities
        .createNativeQuery("update file_version set former_stanza = null where object_id = :id")
        .setParameter("id", version.objectId())
        .executeUpdate();
  }

  private Optional<?> select(String column, VersionEntity version) {
    List<?> found =
        entities
            .createNativeQuery("select " + column + IF_KEPT)
            // No entity has this column, so nothing that waits to be written bears on it.
            .setFlushMode(FlushModeType.COMMIT)
            .setParameter("id", version.objectId())
            .getResultList();
    return found.stream().findAny();
  }
}

package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;

/** What is known of the backups that hold the authority's secrets. */
@ApplicationScoped
public class BackupNotes {
  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  /** The newest comes first. Release 1 left none. */
  public List<BackupNoteEntity> all() {
    return entities
        .createQuery("from BackupNoteEntity order by made desc", BackupNoteEntity.class)
        .getResultList();
  }
}

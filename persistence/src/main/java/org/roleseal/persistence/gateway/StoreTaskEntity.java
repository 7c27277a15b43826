package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/** What the store has yet to do to one object, for a change that is committed. */
@Entity
@Table(name = "store_task")
public class StoreTaskEntity {
  @Id private String objectId;
  private @Nullable Bytes header;

  protected StoreTaskEntity() {}

  StoreTaskEntity(String objectId, @Nullable Bytes header) {
    this.objectId = objectId;
    this.header = header;
  }

  public String objectId() {
    return objectId;
  }

  /** The header to write; null if the object is to be deleted. */
  public @Nullable Bytes header() {
    return header;
  }
}

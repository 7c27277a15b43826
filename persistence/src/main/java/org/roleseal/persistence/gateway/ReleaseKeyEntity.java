package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.roleseal.crypto.Bytes;

/** The release key of one generation, sealed. */
@Entity
@Table(name = "release_key")
public class ReleaseKeyEntity {
  @Id private long generation;
  private Bytes sealedKey;

  protected ReleaseKeyEntity() {}

  ReleaseKeyEntity(long generation, Bytes sealedKey) {
    this.generation = generation;
    this.sealedKey = sealedKey;
  }

  long generation() {
    return generation;
  }

  Bytes sealedKey() {
    return sealedKey;
  }
}

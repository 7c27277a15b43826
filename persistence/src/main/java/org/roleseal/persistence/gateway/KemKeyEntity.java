package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;
import org.roleseal.crypto.Bytes;

/** A role's public KEM key, which a board names by its hash. */
@Entity
@Table(name = "kem_key")
@IdClass(KemKeyEntity.Key.class)
@SuppressWarnings("UnusedVariable") // Only queries read its fields.
public class KemKeyEntity {
  /** The owner is part of it, so that a partner's keys never stand in for another's. */
  public record Key(String ownerId, String keyHash) implements Serializable {}

  @Id private String ownerId;
  @Id private String keyHash;
  private Bytes publicKey;

  protected KemKeyEntity() {}

  KemKeyEntity(KemKeyRecords.Owner owner, Bytes hash, Bytes publicKey) {
    this.ownerId = owner.id();
    this.keyHash = hash.hex();
    this.publicKey = publicKey;
  }
}

package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;

/** A role's public KEM key, which a board names by its hash. */
@Entity
@Table(name = "kem_key")
@IdClass(KemKeyEntity.Key.class)
@SuppressWarnings("UnusedVariable") // Only queries read its fields.
public class KemKeyEntity {
  /** The organisation is part of it, so that a partner's keys never stand in for another's. */
  public record Key(String organisationId, String keyHash) implements Serializable {}

  @Id private String organisationId;
  @Id private String keyHash;
  private Bytes publicKey;

  protected KemKeyEntity() {}

  KemKeyEntity(OrganisationId organisation, Bytes hash, Bytes publicKey) {
    this.organisationId = organisation.toString();
    this.keyHash = hash.hex();
    this.publicKey = publicKey;
  }
}

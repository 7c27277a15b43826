package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;

/** The leaves of some neighbouring pieces of a version's payload. */
@Entity
@Table(name = "version_leaves")
@SuppressWarnings("UnusedVariable") // The fields are read by queries.
public class LeavesEntity {
  @Id private String id;
  private String objectId;
  private int firstPiece;
  private int endPiece;
  private Bytes hashes;

  protected LeavesEntity() {}

  LeavesEntity(String objectId, int firstPiece, Bytes hashes) {
    this.id = objectId + "/" + firstPiece;
    this.objectId = objectId;
    this.firstPiece = firstPiece;
    this.endPiece = firstPiece + hashes.length() / PayloadDigest.HASH_LENGTH;
    this.hashes = hashes;
  }
}

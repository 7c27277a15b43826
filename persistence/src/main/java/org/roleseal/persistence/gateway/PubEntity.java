package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.RoleId;

/** The Pub of one live membership. Revoking the membership deletes this row. */
@Entity
@Table(name = "pub")
@SuppressWarnings("UnusedVariable") // Queries read its columns.
public class PubEntity {
  @Id private String membershipId;
  private String deviceId;
  private String userId;
  private long roleId;
  private Bytes sealedPub;
  private @Nullable Bytes issuedSeed;
  private long generation;
  private @Nullable Instant until;

  protected PubEntity() {}

  public PubEntity(
      String membershipId,
      ReaderDeviceEntity device,
      RoleId role,
      Bytes sealedPub,
      @Nullable Bytes issuedSeed,
      long generation,
      @Nullable Instant until) {
    this.membershipId = membershipId;
    this.deviceId = device.id();
    this.userId = device.userId();
    this.roleId = role.value();
    this.sealedPub = sealedPub;
    this.issuedSeed = issuedSeed;
    this.generation = generation;
    this.until = until;
  }

  public String membershipId() {
    return membershipId;
  }

  public String deviceId() {
    return deviceId;
  }
}

package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.crypto.Bytes;

/** A device, which may write and open only while it is active. */
@Entity
@Table(name = "reader_device")
@SuppressWarnings("UnusedVariable") // Only queries read its state and its use.
public class ReaderDeviceEntity {
  @Id private String id;
  private String userId;
  private boolean active;

  @Enumerated(EnumType.STRING)
  private DeviceInfo.@Nullable DeviceState dormant;

  private @Nullable Bytes kemKey;
  private @Nullable Instant lastUsed;

  private boolean unreported;

  protected ReaderDeviceEntity() {}

  public ReaderDeviceEntity(String id, String userId, boolean active) {
    this.id = id;
    this.userId = userId;
    this.active = active;
  }

  public String id() {
    return id;
  }

  public String userId() {
    return userId;
  }

  public boolean active() {
    return active;
  }

  /** Says why a device that was not revoked is not active. */
  public void dormant(DeviceInfo.@Nullable DeviceState why) {
    dormant = why;
  }

  /** Its public KEM key, as the authority gave it. A device of release 1 may have none yet. */
  public void keepKemKey(@Nullable Bytes publicKey) {
    kemKey = publicKey;
  }
}

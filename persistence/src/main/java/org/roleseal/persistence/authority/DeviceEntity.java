package org.roleseal.persistence.authority;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/** An enrolled device: its U, the US derived from it, its certificate and its KEM key. */
@Entity
@Table(name = "device")
public class DeviceEntity {

  /** A device is pending first, and revoked for good. One that has lapsed may begin again. */
  public enum State {
    PENDING,
    ACTIVE,
    LAPSED,
    REVOKED
  }

  @Id private String id;
  private String userId;
  private String name;
  private Instant enrolled;
  private Bytes deviceKey;
  private Bytes sealedUserSecret;
  private Bytes certificate;
  private @Nullable Bytes kemKey;

  @Enumerated(EnumType.STRING)
  private State state;

  // Both are written outside the authority's lock, so a change must not put older values back.
  @Column(updatable = false)
  private @Nullable Instant lastUsed;

  @Column(updatable = false)
  @SuppressWarnings("UnusedVariable") // Only queries read it.
  private Instant idleSince;

  protected DeviceEntity() {}

  public DeviceEntity(
      String id,
      String userId,
      String name,
      Bytes deviceKey,
      Bytes sealedUserSecret,
      Bytes certificate,
      Instant now) {
    this.id = id;
    this.userId = userId;
    this.name = name;
    this.enrolled = now;
    this.idleSince = enrolled;
    this.deviceKey = deviceKey;
    this.sealedUserSecret = sealedUserSecret;
    this.certificate = certificate;
    this.state = State.PENDING;
  }

  public String id() {
    return id;
  }

  public String userId() {
    return userId;
  }

  public String name() {
    return name;
  }

  public Instant enrolled() {
    return enrolled;
  }

  public Bytes deviceKey() {
    return deviceKey;
  }

  public Bytes sealedUserSecret() {
    return sealedUserSecret;
  }

  public Bytes certificate() {
    return certificate;
  }

  /** The public key. A device of release 1 has none until it adds one. */
  public @Nullable Bytes kemKey() {
    return kemKey;
  }

  public void keepKemKey(Bytes key) {
    kemKey = key;
  }

  public @Nullable Instant lastUsed() {
    return lastUsed;
  }

  public State state() {
    return state;
  }

  public boolean isActive() {
    return state == State.ACTIVE;
  }

  public boolean isRevoked() {
    return state == State.REVOKED;
  }

  public boolean hasLapsed() {
    return state == State.LAPSED;
  }

  public void lapse() {
    state = State.LAPSED;
  }

  public void beginAgain() {
    state = State.PENDING;
  }

  public void rename(String name) {
    this.name = name;
  }

  public void approve() {
    state = State.ACTIVE;
  }

  public void revoke() {
    state = State.REVOKED;
  }
}

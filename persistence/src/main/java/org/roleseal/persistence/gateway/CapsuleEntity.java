package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * The stored file that a capsule was made for, and its terms. It outlives the file, as a copy of a
 * header may.
 */
@Entity
@Table(name = "audit_capsule")
@SuppressWarnings("UnusedVariable") // Queries read the rest.
public class CapsuleEntity {
  @Id private String capsuleId;
  private String fileId;
  private String fileName;
  private String ownerId;
  private long version;
  private Instant storedAt;
  private @Nullable String policy;
  private @Nullable String keptPolicy;
  private @Nullable Instant expires;
  private @Nullable String spaceId;
  private boolean beforeHistory;

  protected CapsuleEntity() {}

  CapsuleEntity(
      RoleStanza stanza, FileEntity file, long version, @Nullable Policy kept, Instant now) {
    this.capsuleId = stanza.capsuleId().hex();
    this.fileId = file.id();
    this.fileName = file.name();
    this.ownerId = file.ownerId();
    this.version = version;
    this.storedAt = now;
    this.policy = text(stanza.capsule().policy());
    this.keptPolicy = kept == null ? null : text(kept);
    this.expires = stanza.contents().expires();
    this.spaceId = file.spaceId();
  }

  public String fileId() {
    return fileId;
  }

  public String id() {
    return capsuleId;
  }

  /** Who owned the file when it was stored. */
  public String ownerId() {
    return ownerId;
  }

  public long version() {
    return version;
  }

  public Instant storedAt() {
    return storedAt;
  }

  /** Whether it was stored before the upgrade, whose time {@link #storedAt} then is. */
  public boolean isFromBeforeHistory() {
    return beforeHistory;
  }

  /** Empty if its version had been deleted by the upgrade. */
  public Optional<Policy> policy() {
    return Optional.ofNullable(policy).map(CapsuleEntity::parse);
  }

  /** That of the earlier header through which its owner keeps the version. */
  public Optional<Policy> keptPolicy() {
    return Optional.ofNullable(keptPolicy).map(CapsuleEntity::parse);
  }

  public @Nullable Instant expires() {
    return expires;
  }

  public @Nullable String spaceId() {
    return spaceId;
  }

  private static String text(Policy policy) {
    return FileEntity.SealedTo.all(policy).stream()
        .map(role -> role.organisationId() + ":" + role.roleId())
        .collect(Collectors.joining(","));
  }

  private static Policy parse(String text) {
    return FileEntity.SealedTo.policy(
        Stream.of(text.split(",", -1))
            .map(role -> role.split(":", 2))
            .map(parts -> new FileEntity.SealedTo(parts[0], Long.parseLong(parts[1])))
            .collect(Collectors.toSet()));
  }
}

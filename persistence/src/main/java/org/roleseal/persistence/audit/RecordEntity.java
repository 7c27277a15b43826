package org.roleseal.persistence.audit;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Named;
import org.roleseal.api.audit.RecordProof;
import org.roleseal.crypto.Bytes;

/**
 * One record. The columns that filters read are the very ones that are hashed, so a record cannot
 * be hidden from a filter without breaking the chain. Any row reads back, however it was altered.
 */
@Entity
@Table(name = "audit_record")
public class RecordEntity {
  private static final RecordProof NO_PROOF = new RecordProof(null, null, null, null);

  @Id private long recordNumber;
  private Instant recorded;
  private String kind;
  private @Nullable String attempt;
  private String actorId;
  private String actorName;
  private @Nullable String subjectId;
  private @Nullable String subjectName;

  /** A line for each role: its id, a space and its name. */
  private String roles;

  private @Nullable String deviceId;
  private @Nullable String deviceName;
  private @Nullable String fileId;
  private @Nullable String fileName;
  private @Nullable String partnerId;
  private @Nullable String partnerName;
  private @Nullable String capsule;
  private @Nullable String detail;
  private Bytes hash;
  private @Nullable String address;
  private @Nullable Bytes salt;
  private @Nullable Bytes commitment;
  private @Nullable Bytes digest;
  private @Nullable Bytes blanked;

  protected RecordEntity() {}

  RecordEntity(AuditRecord record) {
    AuditEvent event = record.event();
    recordNumber = record.number();
    recorded = record.time();
    kind = event.kind();
    attempt = event.attempt();
    actorId = event.actor().id();
    actorName = event.actor().name();
    subjectId = id(event.subject());
    subjectName = name(event.subject());
    roles =
        event.roles().stream()
            .map(role -> role.id() + " " + role.name())
            .collect(Collectors.joining("\n"));
    deviceId = id(event.device());
    deviceName = name(event.device());
    fileId = id(event.file());
    partnerId = id(event.partner());
    partnerName = name(event.partner());
    capsule = event.capsule();
    hash = record.hash();
    address = record.address();
    setErasable(record);
  }

  /** Takes all that blanking changes in a record. */
  final void setErasable(AuditRecord record) {
    fileName = name(record.event().file());
    detail = record.event().detail();
    RecordProof proof = Objects.requireNonNullElse(record.proof(), NO_PROOF);
    salt = proof.salt();
    commitment = proof.commitment();
    digest = proof.digest();
    blanked = proof.blanked();
  }

  AuditRecord read(Side side) {
    AuditEvent event =
        new AuditEvent(
            kind,
            attempt,
            new Named(actorId, actorName),
            named(subjectId, subjectName),
            roles.lines().map(RecordEntity::role).toList(),
            named(deviceId, deviceName),
            named(fileId, fileName),
            named(partnerId, partnerName),
            capsule,
            detail);
    RecordProof proof = new RecordProof(salt, commitment, digest, blanked);
    return new AuditRecord(
        side,
        recordNumber,
        recorded,
        event,
        hash,
        null,
        address,
        proof.equals(NO_PROOF) ? null : proof);
  }

  private static Named role(String line) {
    String[] parts = line.split(" ", 2);
    return new Named(parts[0], parts.length == 2 ? parts[1] : "");
  }

  private static @Nullable Named named(@Nullable String id, @Nullable String name) {
    return id == null && name == null
        ? null
        : new Named(Objects.requireNonNullElse(id, ""), Objects.requireNonNullElse(name, ""));
  }

  private static @Nullable String id(@Nullable Named named) {
    return named == null ? null : named.id();
  }

  private static @Nullable String name(@Nullable Named named) {
    return named == null ? null : named.name();
  }
}

package org.roleseal.persistence.gateway;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.erasure.Hold;

/** A hold, or one setting of a space's retention. */
@Entity
@Table(name = "legal_hold")
public class HoldEntity {
  @Id private String id;
  private String spaceId;
  private String targetId;
  private String folder;
  private long seconds;
  private String reason;
  private String byId;
  private String byName;
  private Instant placed;
  private @Nullable Instant lifted;

  @SuppressWarnings("UnusedVariable") // Only queries use it.
  private boolean copied;

  protected HoldEntity() {}

  HoldEntity(Hold hold) {
    id = hold.id();
    spaceId = requireNonNullElse(hold.spaceId(), "");
    targetId = hold.targetId();
    folder = hold.folder();
    seconds = hold.seconds();
    reason = hold.reason();
    byId = hold.by().id();
    byName = hold.by().name();
    placed = hold.placed();
    lifted = hold.lifted();
  }

  Hold read() {
    return new Hold(
        id,
        spaceId.isEmpty() ? null : spaceId,
        targetId,
        folder,
        seconds,
        reason,
        new Named(byId, byName),
        placed,
        lifted);
  }
}

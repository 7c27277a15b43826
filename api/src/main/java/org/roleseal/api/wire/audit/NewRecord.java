package org.roleseal.api.wire.audit;

import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.RecordProof;
import org.roleseal.crypto.Bytes;

/** All of a record but its place in a chain. */
public record NewRecord(AuditEvent event, @Nullable String address, RecordProof proof) {
  private static final int SALT_LENGTH = 16;

  /** Picks its salt. Only the record of an erasure lists what it has {@link Blanked}. */
  public static NewRecord of(AuditEvent event, @Nullable String address, @Nullable Bytes blanked) {
    return new NewRecord(
        event, address, new RecordProof(Bytes.random(SALT_LENGTH), null, null, blanked));
  }
}

package org.roleseal.api.people;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One device of one user.
 *
 * @param fingerprint the start of its id, which is a hash of its keys
 * @param lastUsed when it last asked anything of a server, up to ten minutes early
 */
public record DeviceInfo(
    String id,
    String fingerprint,
    String name,
    String user,
    String userId,
    DeviceState state,
    Instant enrolled,
    @Nullable Instant lastUsed) {

  /** Only an active device has keys. */
  public enum DeviceState {
    PENDING,
    ACTIVE,
    REVOKED,
    /** It was not used for too long. Logging in on it enrols it again. */
    LAPSED
  }
}

package org.roleseal.api.erasure;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;

/**
 * A hold that stands.
 *
 * @param name an own file's, or an own folder's with a slash at its end. In a space the gateway
 *     gives the id, and a device puts the path in its place
 * @param targetId of the file, the entry or the space; absent for an own folder
 */
public record HoldInfo(
    String id,
    String name,
    @Nullable String spaceId,
    @Nullable String targetId,
    String reason,
    Named by,
    Instant placed) {
  public HoldInfo named(String path) {
    return new HoldInfo(id, path, spaceId, targetId, reason, by, placed);
  }
}

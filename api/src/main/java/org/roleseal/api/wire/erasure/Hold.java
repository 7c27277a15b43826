package org.roleseal.api.wire.erasure;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;

/**
 * A hold, or one setting of a space's retention. It changes only once, when it is lifted.
 *
 * @param targetId of the file, the entry or the space; empty for an own folder
 * @param folder an own folder's name with its slash, and otherwise empty
 * @param seconds the retention; 0 for a hold
 */
public record Hold(
    String id,
    @Nullable String spaceId,
    String targetId,
    String folder,
    long seconds,
    String reason,
    Named by,
    Instant placed,
    @Nullable Instant lifted) {

  /** The one of two copies of a hold that knows more. */
  public static Hold better(Hold one, Hold other) {
    boolean moreText = one.lifted == null && one.reason.isEmpty() && !other.reason.isEmpty();
    return other.follows(one) || moreText ? other : one;
  }

  /** Whether this is lifted, and that copy is not. */
  public boolean follows(Hold copy) {
    return lifted != null && copy.lifted == null;
  }

  /** A hold that is lifted keeps no text, as an erasure may follow. */
  public Hold liftedAt(Instant time) {
    return new Hold(id, spaceId, targetId, "", seconds, "", by, placed, time);
  }

  public Hold withoutText() {
    return new Hold(id, spaceId, targetId, "", seconds, "", by, placed, lifted);
  }

  /** A log has no names, so an own folder's hold cannot be placed again from it. */
  public boolean lacksItsFolder() {
    return lifted == null && targetId.isEmpty() && folder.isEmpty();
  }
}

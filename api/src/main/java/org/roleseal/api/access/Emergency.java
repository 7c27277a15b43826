package org.roleseal.api.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One time that a user took a role in an emergency.
 *
 * @param eligible the role that let them take it
 * @param until when it ends, or ended
 * @param note what its reviewer wrote
 * @param manages whether the caller may end it and, unless it is their own, review it
 */
public record Emergency(
    String id,
    String user,
    String userId,
    String role,
    String eligible,
    String reason,
    Instant taken,
    Instant until,
    boolean running,
    @Nullable String reviewedBy,
    @Nullable Instant reviewed,
    @Nullable String note,
    boolean manages) {}

package org.roleseal.api.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Someone's request for a role or for a space. It has one of the two.
 *
 * @param space its name; the asker is shown the name that it had when they asked
 * @param edit whether they ask to edit the space, and not only to read it
 * @param until the end that was asked for or, once it is approved, the end that was given
 * @param closedBy who approved, denied or withdrew it
 * @param note what they wrote with that, or why it lapsed
 * @param mayDecide whether the caller can approve or deny it now
 */
public record AccessRequest(
    String id,
    String user,
    String userId,
    @Nullable String role,
    @Nullable String space,
    boolean edit,
    String reason,
    @Nullable Instant until,
    Instant asked,
    RequestState state,
    @Nullable String closedBy,
    @Nullable Instant closed,
    @Nullable String note,
    boolean mayDecide) {}

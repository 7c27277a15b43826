package org.roleseal.api.wire.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Approves a request.
 *
 * @param until an end in place of the one that was asked for
 */
public record RequestApproval(@Nullable Instant until, @Nullable String note) {}

package org.roleseal.api.wire.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Asks for one role or one space, by its name.
 *
 * @param edit true to edit the space, and not only to read it
 * @param until absent for no end
 */
public record NewRequest(
    @Nullable String role,
    @Nullable String space,
    @Nullable Boolean edit,
    String reason,
    @Nullable Instant until) {}

package org.roleseal.api.people;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a user stands towards a role, as far as granting it would change that.
 *
 * @param revoked whether the user is revoked, so that a grant would let them back in
 * @param direct whether they hold it by name already, so that a grant would only set its end
 * @param until the end of that direct grant, if it has one
 */
public record GrantStatus(boolean revoked, boolean direct, @Nullable Instant until) {}

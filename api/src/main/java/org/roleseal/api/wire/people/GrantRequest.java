package org.roleseal.api.wire.people;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Gives a user a role, or changes when a grant ends.
 *
 * @param user their name in the directory
 * @param until absent for a grant without an end
 */
public record GrantRequest(String user, String role, @Nullable Instant until) {}

package org.roleseal.api.wire.people;

import org.jspecify.annotations.Nullable;

/**
 * Ends every sign-in of one user.
 *
 * @param user their name or id; absent for the caller
 */
public record SignOutEverywhere(@Nullable String user) {}

package org.roleseal.api.wire.erasure;

import org.jspecify.annotations.Nullable;

/**
 * Asks for a hold, on own files or in a space.
 *
 * @param name of own files or an own folder, or an own file's id
 * @param entryId absent for the whole space
 */
public record HoldRequest(
    @Nullable String name, @Nullable String spaceId, @Nullable String entryId, String reason) {}

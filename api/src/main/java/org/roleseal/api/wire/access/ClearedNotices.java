package org.roleseal.api.wire.access;

import java.time.Instant;

/**
 * Clears the caller's notices that wait for nobody.
 *
 * @param through the time of the latest notice that they have seen
 */
public record ClearedNotices(Instant through) {}

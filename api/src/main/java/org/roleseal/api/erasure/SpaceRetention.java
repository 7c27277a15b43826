package org.roleseal.api.erasure;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * For how long a space keeps each version at least, from when it was written.
 *
 * @param seconds 0 if it has no retention
 * @param earlierUntil when the last version is free that a longer, earlier time still keeps
 */
public record SpaceRetention(long seconds, @Nullable Instant earlierUntil) {}

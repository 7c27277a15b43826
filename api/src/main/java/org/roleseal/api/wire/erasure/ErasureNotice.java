package org.roleseal.api.wire.erasure;

import org.jspecify.annotations.Nullable;

/**
 * Tells a partner to take the names of some of the sender's files out.
 *
 * @param erasure absent if the sender only asks how many the partner knows
 */
public record ErasureNotice(@Nullable Erasure erasure) {}

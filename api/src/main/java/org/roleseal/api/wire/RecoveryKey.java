package org.roleseal.api.wire;

import org.jspecify.annotations.Nullable;

/**
 * The key that every new file of an organisation is also sealed to.
 *
 * @param recipient an age recipient, hybrid ({@code age1pq1...}) or classical ({@code age1...});
 *     absent while none is named
 */
public record RecoveryKey(@Nullable String recipient) {}

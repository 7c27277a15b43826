package org.roleseal.api.wire.spaces;

import org.jspecify.annotations.Nullable;

/** The room for a space's files, in bytes. If it is absent, the server's setting holds. */
public record SpaceQuota(@Nullable Long bytes) {}

package org.roleseal.api.wire.status;

import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;

/**
 * A version of the caller's that an upgrade would improve.
 *
 * @param obstacle why it cannot be upgraded now and what to do, if the gateway knows of a reason
 */
public record DueVersion(FileInfo version, @Nullable String obstacle) {}

package org.roleseal.api.files;

import org.jspecify.annotations.Nullable;

/**
 * What a recall reached.
 *
 * @param fileId present if it was a stored file, or a copy of one
 * @param headers how many headers it reached; none if the same recall had been made before
 */
public record Recalled(@Nullable String fileId, int headers) {}

package org.roleseal.api.wire.files;

import org.jspecify.annotations.Nullable;

/**
 * Puts the {@link Replacement}s of all of a file's versions into effect at once.
 *
 * @param newName present to rename the file, absent to share it again
 */
public record Rewrite(@Nullable String newName) {}

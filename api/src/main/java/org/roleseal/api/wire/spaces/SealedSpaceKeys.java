package org.roleseal.api.wire.spaces;

import org.jspecify.annotations.Nullable;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.crypto.Bytes;

/**
 * A space's keys, each as a small age file.
 *
 * @param right the caller's
 * @param editorKey absent for one who does not edit
 */
public record SealedSpaceKeys(SpaceRight right, Bytes nameKey, @Nullable Bytes editorKey) {}

package org.roleseal.api.wire.federation;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * C1', for one open.
 *
 * @param released the origin's share, wrapped to the reader's device; absent for format 1
 */
public record Translation(Bytes c1, boolean writerRevoked, @Nullable Bytes released) {}

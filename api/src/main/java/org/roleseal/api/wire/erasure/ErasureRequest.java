package org.roleseal.api.wire.erasure;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * Asks for the erasure that was previewed.
 *
 * @param confirmed the preview's digest
 * @param warrant the authority's, if the preview has anything in a space or reasons are to go
 */
public record ErasureRequest(
    ErasureSelection selection, Bytes confirmed, String reason, @Nullable Warrant warrant) {}

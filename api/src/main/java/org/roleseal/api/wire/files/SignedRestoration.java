package org.roleseal.api.wire.files;

import org.roleseal.crypto.Bytes;

/**
 * The authority's signed statement that a file is restored on purpose, which the gateway shows to
 * readers.
 */
public record SignedRestoration(Bytes statement) {}

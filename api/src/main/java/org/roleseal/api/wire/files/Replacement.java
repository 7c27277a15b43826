package org.roleseal.api.wire.files;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * A version's next header, which waits for its {@link Rewrite}.
 *
 * @param replaces the capsule id of the header that the device read
 * @param uploadId an upload that holds the payload under a new file key; absent to keep the payload
 */
public record Replacement(Bytes replaces, Bytes header, @Nullable String uploadId) {}

package org.roleseal.api.wire.spaces;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * Makes a rewrite move a file, with all its versions, into a space or out of one.
 *
 * @param fileId the new id that the headers are bound to, which the device picks
 * @param entry the file's first revision in the space that it goes to; absent if it becomes the
 *     caller's own, under the rewrite's new name
 * @param removal the revision that removes it from the space that it leaves, if it leaves one
 */
public record Move(String fileId, @Nullable Bytes entry, @Nullable Bytes removal) {}

package org.roleseal.api.files;

import org.jspecify.annotations.Nullable;

/**
 * What the lifting of an administrator's recall reached.
 *
 * @param fileId present if it was a stored file, or a copy of one
 * @param headers how many headers the recall had bound; none if there was no such recall
 * @param recalledByOwner whether its owner's own recall still keeps it from its readers
 */
public record Unrecalled(@Nullable String fileId, int headers, boolean recalledByOwner) {}

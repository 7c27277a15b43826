package org.roleseal.api.wire.spaces;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * An entry's latest revision. All but the entry itself is the gateway's word.
 *
 * @param change the number of the change that made this revision, or purged it
 * @param size of a file's latest version; 0 for a folder
 * @param changedBy the name of the user who made this revision
 * @param keptUntil when an entry that was removed will be purged
 * @param purged whether it is gone for good, by itself or with a folder above it
 */
public record ListedEntry(
    Bytes entry,
    long change,
    long size,
    String changedBy,
    Instant changed,
    boolean recalled,
    @Nullable Instant keptUntil,
    boolean purged) {}

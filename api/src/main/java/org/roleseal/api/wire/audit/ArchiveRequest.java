package org.roleseal.api.wire.audit;

import org.roleseal.api.audit.SignedCheckpoint;

/**
 * Asks a side for one part of an archive.
 *
 * @param after the number of the record before its first
 * @param through the checkpoint at its last
 * @param names whether files' names are to stay in it
 */
public record ArchiveRequest(long after, SignedCheckpoint through, boolean names) {}

package org.roleseal.api.wire.status;

/**
 * Counts the caller's versions, those in the bin included.
 *
 * @param due those that a new header would improve
 * @param dueWithRekey those that a new header and a new file key would improve
 * @param notPostQuantum those too that must wait for an administrator's step
 */
public record UpgradeCounts(long due, long dueWithRekey, long notPostQuantum) {}

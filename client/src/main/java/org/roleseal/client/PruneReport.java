package org.roleseal.client;

/**
 * What came of pruning a folder.
 *
 * @param versions how many were deleted for good
 * @param files those that lost a version count as moved
 */
public record PruneReport(long versions, FolderReport files) {}

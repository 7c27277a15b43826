package org.roleseal.launcher.maintenance;

import java.time.Instant;

/**
 * What a backup is of.
 *
 * @param made the moment whose state it holds
 * @param versions of stored files
 */
public record Backup(String organisation, String zone, Instant made, long versions) {}

package org.roleseal.api.wire.status;

/**
 * The latest generation whose keys are in a backup to a classical key, or 0. That backup holds the
 * earlier ones too.
 */
public record ExposedGeneration(long exposedGeneration) {}

package org.roleseal.api.roles;

/**
 * What a change came to.
 *
 * @param epoch that of the board now in force
 */
public record HierarchyOutcome(long epoch, StrandedFiles stranded) {}

package org.roleseal.api.wire.people;

import org.roleseal.api.people.GrantStatus;

/**
 * A grant that is made only if things still stand as the person who chose it saw them.
 *
 * @param seen with {@code direct}, it can only change an end, and never grants
 */
public record ConfirmedGrant(GrantRequest grant, GrantStatus seen) {}

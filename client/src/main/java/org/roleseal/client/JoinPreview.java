package org.roleseal.client;

import org.roleseal.api.people.Return;

/**
 * What joining one user or group would do.
 *
 * @param files those that the former id owns, the bin's included
 */
public record JoinPreview(Return returned, long files) {}

package org.roleseal.api.people;

import java.util.List;

/**
 * What a hand-over would pass on from a user.
 *
 * @param files those that they own, with those in the bin
 * @param roles those that they manage
 * @param spaces those that they manage
 */
public record Responsibilities(
    String user, String userId, long files, List<String> roles, List<String> spaces) {}

package org.roleseal.api.spaces;

/**
 * A space that the caller may see, here or at a partner.
 *
 * @param origin the name of the organisation that stores it
 * @param right the caller's. An administrator may change who is let in whatever it is
 * @param archived whether it can only be read
 */
public record SpaceInfo(
    String id, String name, String origin, String originId, SpaceRight right, boolean archived) {}

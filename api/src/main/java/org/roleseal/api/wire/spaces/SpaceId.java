package org.roleseal.api.wire.spaces;

/** The id of the space that has a name. */
public record SpaceId(String id) {}

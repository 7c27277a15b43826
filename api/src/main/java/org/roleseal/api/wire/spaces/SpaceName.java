package org.roleseal.api.wire.spaces;

/** The name for a new space, or the new name for one. */
public record SpaceName(String name) {}

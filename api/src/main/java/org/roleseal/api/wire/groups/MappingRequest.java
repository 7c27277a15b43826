package org.roleseal.api.wire.groups;

/**
 * Maps a role to a group.
 *
 * @param group its path in Keycloak, such as {@code /staff/surgeons}
 */
public record MappingRequest(String group, String role) {}

package org.roleseal.api.wire.people;

import java.util.List;

/** The roles and the spaces that one user manages, even if they are revoked. */
public record ManagedRoles(String user, String userId, List<String> roles, List<String> spaces) {}

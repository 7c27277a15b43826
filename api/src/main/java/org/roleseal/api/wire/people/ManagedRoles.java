package org.roleseal.api.wire.people;

import java.util.List;

/** The roles that one user manages, even if they are revoked. */
public record ManagedRoles(String user, String userId, List<String> roles) {}

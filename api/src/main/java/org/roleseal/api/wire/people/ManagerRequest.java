package org.roleseal.api.wire.people;

/** Lets a user grant and revoke one role. */
public record ManagerRequest(String user, String role) {}

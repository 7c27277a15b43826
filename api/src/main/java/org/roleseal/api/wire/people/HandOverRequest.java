package org.roleseal.api.wire.people;

/** Passes the roles that one user manages, and the files that they own, to another. */
public record HandOverRequest(String from, String to) {}

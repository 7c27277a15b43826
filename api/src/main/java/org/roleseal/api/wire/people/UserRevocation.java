package org.roleseal.api.wire.people;

/** Takes every role from a user, and bars them from writing until they are granted one again. */
public record UserRevocation(String user) {}

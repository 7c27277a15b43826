package org.roleseal.api.wire.people;

/**
 * Someone in the directory, who may never have signed in.
 *
 * @param fullName empty if the directory has none
 */
public record FoundUser(String name, String fullName, boolean disabled) {}

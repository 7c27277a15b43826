package org.roleseal.api.wire.people;

import java.util.List;

/**
 * A file, as far as the authority needs it to say who reads it.
 *
 * @param roles the roles of this organisation in its policy, by name
 */
public record FilePolicy(String originId, List<String> roles) {}

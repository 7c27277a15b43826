package org.roleseal.api.wire.status;

import org.roleseal.api.wire.files.Replacement;

/**
 * A version's header in today's format, with the policy and the expiry of the one that it replaces.
 *
 * @param name the name that the header is bound to
 */
public record VersionUpgrade(String name, Replacement replacement) {}

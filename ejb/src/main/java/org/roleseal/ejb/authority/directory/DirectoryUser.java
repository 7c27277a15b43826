package org.roleseal.ejb.authority.directory;

import org.jspecify.annotations.Nullable;

/**
 * A user as Keycloak lists them.
 *
 * @param federationLink the id of the provider, such as an LDAP server, that they come from
 */
public record DirectoryUser(
    String id, String username, boolean enabled, @Nullable String federationLink) {
  public DirectoryUser(String id, String username, boolean enabled) {
    this(id, username, enabled, null);
  }
}

package org.roleseal.ejb.authority.directory;

import java.util.Optional;

/**
 * Which LDAP entry a user comes from. Keycloak's own id does not tell: with import on a person can
 * get a new one, and with import off it is made of the name.
 */
public interface LdapEntries {
  /** The entry's id, or an empty text if they have none; nothing if Keycloak has no such user. */
  Optional<String> of(String userId);
}

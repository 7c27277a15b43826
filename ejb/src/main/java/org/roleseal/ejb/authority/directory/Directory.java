package org.roleseal.ejb.authority.directory;

import java.util.Optional;

/** Who the organisation's users are today. */
public interface Directory {
  /** Whoever has this name now. */
  Optional<DirectoryUser> named(String name);

  UserReading newReading();

  /** Perhaps from a cache. */
  Optional<DirectoryUser> withId(String id);

  /** Those in Keycloak's own database, without service accounts or anyone who is only in LDAP. */
  int countUsers();
}

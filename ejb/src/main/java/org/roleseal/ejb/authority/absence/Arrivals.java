package org.roleseal.ejb.authority.absence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.roleseal.ejb.authority.directory.Directory;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.directory.LdapEntries;

/** Looks people up in the directory, each with their LDAP entry. */
@ApplicationScoped
public class Arrivals {
  @Inject private Directory directory;
  @Inject private LdapEntries entries;

  Optional<Arrival> named(String name) {
    return directory.named(name).flatMap(this::of);
  }

  Optional<Arrival> withId(String id) {
    return directory.withId(id).flatMap(this::of);
  }

  Optional<Arrival> of(DirectoryUser user) {
    return entries.of(user.id()).map(entry -> new Arrival(user, entry));
  }
}

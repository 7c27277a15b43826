package org.roleseal.ejb.authority.absence;

import org.roleseal.api.people.Return.Match;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.persistence.authority.UserEntity;

/**
 * Someone in the directory today who may be a user that left it.
 *
 * @param entry the id of their LDAP entry; empty if they have none
 */
record Arrival(DirectoryUser user, String entry) {
  Match match(UserEntity former) {
    return user.id().equals(former.successor()) ? Match.JOINED : match(former, entry);
  }

  static Match match(UserEntity former, String entry) {
    String known = former.ldapEntry();
    if (known == null || known.isEmpty() || entry.isEmpty()) {
      return Match.NAME;
    }
    return known.equals(entry) ? Match.SAME_ENTRY : Match.OTHER_ENTRY;
  }
}
